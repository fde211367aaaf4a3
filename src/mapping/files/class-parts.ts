// What the classes of every target have in common.
import type { ClassDeclarationStructure, OptionalKind } from "ts-morph";
import { docsOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { Property } from "../../emit/statements";
import type { Entity, TransientField } from "../../model/types";
import type { Mapping } from "../mapping";
import { orNull } from "../value-types";
import { declaredName } from "./class-modules";
import { mixinsModule } from "./shared-files";
import { decoratorStructures } from "./user-code";

/** One class's file, while it is being written. */
export interface FileOfClass<Context extends Mapping> {
  readonly entity: Entity;
  readonly scope: ModuleScope;
  readonly context: Context;
}

export function classHeading(
  entity: Entity,
  scope: ModuleScope,
): OptionalKind<ClassDeclarationStructure> {
  return {
    name: declaredName(entity),
    isExported: true,
    isAbstract: entity.abstract,
    implements: entity.mixins.map((mixin) => scope.type(mixinsModule, mixin)),
    docs: docsOf(entity.comment),
  };
}

/** Joins groups of members, with a blank line between any two groups. */
export function spaced<Member extends object>(groups: readonly (readonly Member[])[]): Member[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) =>
      group.map((member, at) =>
        index > 0 && at === 0 ? { leadingTrivia: "\n", ...member } : member,
      ),
    );
}

export function transientType(
  { customType, nullable }: TransientField,
  scope: ModuleScope,
): string {
  return orNull(scope.typeReference(customType), nullable);
}

/** A field that an ORM does not store. `initial` is the code of its first value. */
export function transientProperty(
  field: TransientField,
  initial: string | undefined,
  scope: ModuleScope,
): Property {
  const initializer = initial ?? (field.nullable ? "null" : undefined);
  return {
    name: field.name,
    type: transientType(field, scope),
    isReadonly: field.readonly,
    docs: docsOf(field.comment),
    decorators: decoratorStructures(field.decorators, scope),
    initializer,
    hasQuestionToken: initializer === undefined,
  };
}
