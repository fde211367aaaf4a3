import type { ForeignKey } from "../../schema/types";
import type { KeyPath } from "../../support/problems";
import type { RelationDeclaration } from "../declarations";
import type { EntityDraft } from "../entities/draft";
import type { InverseRelation, JoinTableRelation, Relation, RelationKind } from "../types";
import type { Declared } from "./links";

/** One class's end of a relation, while it is being built. */
export interface Side {
  readonly owner: EntityDraft;
  readonly target: EntityDraft;
  readonly kind: RelationKind;
  readonly columns: readonly string[];
  readonly referencedColumns: readonly string[];
  readonly origin: Relation["origin"];
  readonly foreignKey?: ForeignKey;
  details: Details;
  /** In words, and different for any two sides of one class. */
  readonly claimant: string;
  /** The lowest keeps a contested name. */
  readonly precedence: number;
  fallbacks(): readonly string[];
  name: string;
  reason: string;
  /** Where the user chose the name. */
  declaredAt?: KeyPath;
  collection?: {
    readonly form: NonNullable<RelationDeclaration["collection"]>;
    readonly at: KeyPath;
  };
  /** One, or one for each target of a polymorphic link. */
  readonly opposites: Side[];
  dropped: boolean;
}

type Details =
  | { readonly via: "key" }
  | Pick<InverseRelation, "via" | "ownsMembers" | "passiveDeletes" | "cascadeDelete" | "type">
  | Pick<JoinTableRelation, "via" | "owner" | "joinTable" | "near" | "far" | "type">
  | {
      readonly via: "polymorphic";
      readonly typeColumn: string;
      readonly targets: readonly PolymorphicEnd[];
    }
  | { readonly via: "through"; readonly through: Side; readonly to: Side };

export interface PolymorphicEnd {
  readonly value: string;
  readonly inverse: Side;
}

export function newSide(side: Omit<Side, "opposites" | "dropped">): Side {
  return Object.assign(side, { opposites: [], dropped: false });
}

export function pair(a: Side, b: Side): [Side, Side] {
  a.opposites.push(b);
  b.opposites.push(a);
  return [a, b];
}

export function isCollection({ kind }: Side): boolean {
  return kind === "oneToMany" || kind === "manyToMany";
}

export function rename(side: Side, name: string, at: KeyPath): void {
  side.name = name;
  side.reason = "models";
  side.declaredAt = at;
}

/** Applies `inverse` and `collection`. The latter of a to-one is meant for its other side. */
export function configure(side: Side, { declaration, at }: Omit<Declared, "name">): void {
  const { inverse, collection: form } = declaration;
  for (const opposite of side.opposites) {
    if (inverse === false) opposite.dropped = true;
    else if (inverse !== undefined) rename(opposite, inverse, [...at, "inverse"]);
  }
  if (form === undefined) return;
  const holders = isCollection(side) || side.details.via === "inverse" ? [side] : side.opposites;
  for (const holder of holders) holder.collection = { form, at: [...at, "collection"] };
}

/** Gives a side that a declaration adds its name and settings. */
export function declare(side: Side, declared: Declared): void {
  rename(side, declared.name, declared.at);
  configure(side, declared);
}
