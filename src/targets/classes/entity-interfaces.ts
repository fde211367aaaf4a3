import type { OptionalKind, PropertySignatureStructure } from "ts-morph";
import { arrayTypeOf, memberKey, unionOf } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import { transientType } from "../../mapping/files/class-parts";
import { allRelations } from "../../mapping/relations";
import { orNull } from "../../mapping/value-types";
import type { Entity, Field, Relation } from "../../model/types";
import { unionName, type ClassContext, type ClassFile } from "./context";
import { jsonType, rowType } from "./field-types";
import { canBeNull, relationType, targetType } from "./members";

type Property = OptionalKind<PropertySignatureStructure>;

/** What the constructor takes, what `toRow` and `toJSON` give, and the union of a hierarchy. */
export function entityInterfaces(file: ClassFile): Statement[] {
  const { entity, scope, context } = file;
  const declare = (suffix: "Init" | "Row" | "Json", properties: Property[]): Statement => {
    const name = entity.className + suffix;
    const parent =
      entity.parent && context.typeIn(scope, context.entity(entity.parent.className), suffix);
    if (properties.length === 0)
      return { type: { name, isExported: true, type: parent ?? "object" } };
    return { interface: { name, isExported: true, extends: parent ? [parent] : [], properties } };
  };
  return [
    ...hierarchyUnion(file),
    declare("Init", initProperties(file)),
    declare("Row", rowProperties(file)),
    declare("Json", jsonProperties(file)),
  ];
}

function isAccepted(entity: Entity, field: Field): boolean {
  return (
    field.name !== entity.discriminator &&
    (field.insert !== "never" || entity.table.kind !== "table")
  );
}

/** A key is never required, because linking the object later fills it in. */
function isRequired(entity: Entity, field: Field, context: ClassContext): boolean {
  const isNeeded = field.insert === "required" || (field.insert === "never" && !field.nullable);
  if (!isNeeded || field.initial || !isAccepted(entity, field) || context.isTag(entity, field))
    return false;
  const holdsIt = (key: Relation): boolean => "required" in key && key.fields.includes(field.name);
  return !context.family(entity).some((member) => allRelations(member).some(holdsIt));
}

export function needsArguments(entity: Entity, context: ClassContext): boolean {
  return context
    .lineage(entity)
    .some((level) => level.fields.some((field) => isRequired(level, field, context)));
}

function initProperties(file: ClassFile): Property[] {
  const { entity, scope, context } = file;
  return [
    ...entity.fields
      .filter((field) => isAccepted(entity, field))
      .map((field) => ({
        name: field.name,
        type: context.typeOf(
          field.column.refusesNewNulls ? { ...field, nullable: false } : field,
          scope,
        ),
        hasQuestionToken: !isRequired(entity, field, context),
      })),
    ...entity.transients.map((field) => ({
      name: field.name,
      type: transientType(field, scope),
      hasQuestionToken: true,
    })),
    ...entity.relations
      .filter((relation) => !context.isReadonly(entity, relation))
      .map((relation) => {
        const { name, collection } = relation;
        const own = collection?.kind === "set" ? [] : [relationType(relation, file)];
        if (!collection || collection.kind === "list")
          return {
            name,
            type: `${collection ? "readonly " : ""}${own.join("")}`,
            hasQuestionToken: true,
          };
        const iterable = `${scope.global("Iterable")}<${targetType(relation, "", file)}>`;
        return { name, type: unionOf([iterable, ...own]), hasQuestionToken: true };
      }),
  ];
}

function rowProperties(file: ClassFile): Property[] {
  const { entity, context } = file;
  const inherited = context
    .lineage(entity)
    .slice(0, -1)
    .flatMap(({ table }) => table.columns.map(({ name }) => name));
  const keys = (entity.parent?.key ?? []).filter(({ column }) => !inherited.includes(column));
  return [
    ...keys.map(({ column, field }) => [column, context.field(entity, field)] as const),
    ...entity.fields.map((field) => [context.rowKey(entity, field), field] as const),
  ].map(([key, field]) => ({ name: memberKey(key), type: rowType(field, file) }));
}

function jsonProperties(file: ClassFile): Property[] {
  const { entity } = file;
  return [
    ...entity.fields.map((field) => ({ name: field.name, type: jsonType(field, file) })),
    ...entity.relations
      .filter((relation) => relation.via !== "through")
      .map((relation) => {
        const target = targetType(relation, "Json", file);
        const type = relation.collection
          ? arrayTypeOf(target)
          : orNull(target, canBeNull(relation));
        return { name: relation.name, type, hasQuestionToken: true };
      }),
  ];
}

/** One member for each class that a row can be, so that a test of the discriminator narrows it. */
function hierarchyUnion({ entity, scope, context }: ClassFile): Statement[] {
  const name = unionName(entity);
  if (!name) return [];
  const concrete = context.family(entity).filter((member) => !member.abstract);
  const members = concrete.map((member) => {
    const type = context.typeIn(scope, member);
    const own = member.identities.map(
      ({ field, value }) => `${field}: ${context.tagCode(member, field, value)}`,
    );
    const isUnmarked =
      member.discriminator &&
      !member.identities.some(({ field }) => field === member.discriminator);
    const marks = isUnmarked ? [...own, `${member.discriminator}: null`] : own;
    return member.subclasses.length > 0 && marks.length > 0
      ? `(${type} & { ${marks.join("; ")} })`
      : type;
  });
  return [{ type: { name, isExported: true, type: unionOf(members) } }];
}
