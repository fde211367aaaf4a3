import type { OptionalKind, GetAccessorDeclarationStructure } from "ts-morph";
import type { Property } from "../../emit/statements";
import type { Entity } from "../../model/types";
import type { MikroContext } from "./context";
import type { EntityScope } from "./entity-scope";

export type Getter = OptionalKind<GetAccessorDeclarationStructure>;

/** A member of an entity: its declaration in the class, and its entry in the schema. */
export interface Member {
  readonly name: string;
  /** Whether `em.create` can do without it, although its type is not nullable. */
  readonly isOptional?: boolean;
  /** Whether the schema leaves it out. */
  readonly isUnmapped?: boolean;
  declaration(scope: EntityScope): { property: Property } | { getter: Getter };
  options(scope: EntityScope): string;
}

/** The class that members are made for. */
export interface Owner {
  readonly entity: Entity;
  readonly context: MikroContext;
  readonly hasLazyInverses: boolean;
  /** The fields that get their values from a relation. */
  readonly filledFields: ReadonlySet<string>;
  /** The columns that a composite relation, a polymorphic link or a bare foreign key has too. */
  readonly sharedColumns: ReadonlySet<string>;
}
