// The types of a class's members, which the class and its interfaces share.
import { arrayTypeOf, unionOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { orNull } from "../../mapping/value-types";
import { targetsOf } from "../../model/lookup";
import type { Entity, Field, Relation, TransientField } from "../../model/types";
import type { ClassContext } from "./context";

export function targetType(
  relation: Relation,
  suffix: "" | "Json",
  scope: ModuleScope,
  context: ClassContext,
): string {
  return unionOf(
    targetsOf(relation).map((name) => context.typeIn(scope, context.entity(name), suffix)),
  );
}

export function canBeNull(relation: Relation): boolean {
  return "required" in relation ? !relation.required : relation.collection === undefined;
}

export function relationType(
  entity: Entity,
  relation: Relation,
  scope: ModuleScope,
  context: ClassContext,
): string {
  const target = targetType(relation, "", scope, context);
  const prefix = context.isReadonly(entity, relation) ? "Readonly" : "";
  const { collection } = relation;
  if (!collection) return orNull(target, canBeNull(relation));
  if (collection.kind === "map") {
    const key = context.typeOf(
      context.field(context.entity(relation.target), collection.keyField),
      scope,
    );
    return `${scope.global(`${prefix}Map`)}<${key}, ${target}>`;
  }
  if (collection.kind === "set") return `${scope.global(`${prefix}Set`)}<${target}>`;
  return `${prefix && "readonly "}${arrayTypeOf(target)}`;
}

export function transientType(
  { customType, nullable }: TransientField,
  scope: ModuleScope,
): string {
  return orNull(scope.typeReference(customType), nullable);
}

/** The values that a discriminator can have on this class, its subclasses included. */
export function identityType(
  entity: Entity,
  field: string,
  context: ClassContext,
): string | undefined {
  const family = context.family(entity).filter((member) => !member.abstract);
  const values = family.map((member) => {
    const identity = member.identities.find((candidate) => candidate.field === field);
    return identity
      ? context.tagCode(entity, field, identity.value)
      : member.discriminator === field
        ? "null"
        : undefined;
  });
  return values.length > 0 && values.every((value) => value !== undefined)
    ? unionOf([...new Set(values)].sort((a, b) => Number(a === "null") - Number(b === "null")))
    : undefined;
}

export function fieldType(
  entity: Entity,
  field: Field,
  scope: ModuleScope,
  context: ClassContext,
): string {
  const marks =
    entity.discriminator === field.name ? identityType(entity, field.name, context) : undefined;
  return marks ?? context.typeOf(field, scope);
}
