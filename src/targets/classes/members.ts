// The types of a class's members, which the class and its interfaces share.
import { arrayTypeOf, unionOf } from "../../emit/literals";
import { orNull } from "../../mapping/value-types";
import { targetsOf } from "../../model/lookup";
import type { Entity, Field, Relation } from "../../model/types";
import type { ClassContext, ClassFile } from "./context";

export function targetType(
  relation: Relation,
  suffix: "" | "Json",
  { scope, context }: ClassFile,
): string {
  return unionOf(
    targetsOf(relation).map((name) => context.typeIn(scope, context.entity(name), suffix)),
  );
}

export function canBeNull(relation: Relation): boolean {
  return "required" in relation ? !relation.required : relation.collection === undefined;
}

export function relationType(relation: Relation, file: ClassFile): string {
  const { entity, scope, context } = file;
  const target = targetType(relation, "", file);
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

export function fieldType(field: Field, { entity, scope, context }: ClassFile): string {
  const marks =
    entity.discriminator === field.name ? identityType(entity, field.name, context) : undefined;
  return marks ?? context.typeOf(field, scope);
}
