import {
  flag,
  listOf,
  objectLiteral,
  optionalText,
  stringList,
  stringLiteral,
  type Entries,
} from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { ignoredIn } from "../../mapping/collations";
import { declaredName } from "../../mapping/files/class-modules";
import { valueLiterals } from "../../mapping/value-types";
import type { Entity, Field, FieldBehavior, Relation } from "../../model/types";
import { isUntyped } from "../../schema/column-type";
import type { ClassContext, ClassFile } from "./context";
import { codecOf } from "./field-types";
import { runtimeModule } from "./runtime-file";
import { declaredDefault, defaultCode } from "./value-code";

/** The call that tells the runtime what the class holds. */
export function entityDefinition(file: ClassFile): string {
  const { entity, scope, context } = file;
  const key = entity.parent
    ? []
    : entity.primaryKey.flatMap(
        (column) => entity.fields.find((field) => field.column.name === column) ?? [],
      );
  const fields: Entries = [
    ...entity.fields.map(
      (field) => [field.name, fieldDefinition(field, key.includes(field), file)] as const,
    ),
    ...entity.transients.map((field) => {
      const members = {
        nullable: flag(field.nullable),
        default: declaredDefault(field, scope),
        readonly: flag(field.readonly),
      };
      return [field.name, objectLiteral({ ...members, ...userCode(field, scope) })] as const;
    }),
  ];
  const relations: Entries = [
    ...entity.relations.map(
      (relation) => [relation.name, relationDefinition(entity, relation, context)] as const,
    ),
    ...entity.hiddenRelations.map(
      (relation) => [hiddenName(relation), relationDefinition(entity, relation, context)] as const,
    ),
  ];
  const parentKey: Entries =
    entity.parent?.key.map(({ column, field }) => [column, stringLiteral(field)]) ?? [];
  const identity: Entries = entity.identities.map(({ field, value }) => [
    field,
    context.tagCode(entity, field, value),
  ]);

  const definition = {
    name: stringLiteral(entity.className),
    table: stringLiteral(context.label(entity.table)),
    primaryKey: key.length > 0 && stringList(key.map(({ name }) => name)),
    parentKey: parentKey.length > 0 && objectLiteral(parentKey),
    abstract: flag(entity.abstract),
    discriminator: optionalText(entity.discriminator),
    identity: identity.length > 0 && objectLiteral(identity),
    fields: objectLiteral(fields, "lines"),
    relations: relations.length > 0 && objectLiteral(relations, "lines"),
  };
  return `${scope.value(runtimeModule, "defineEntity")}(${declaredName(entity)}, ${objectLiteral(definition, "lines")});`;
}

function fieldDefinition(field: Field, isKey: boolean, file: ClassFile): string {
  const { entity, scope, context } = file;
  const { column } = field;
  const codec = codecOf(field, context);
  const initial = defaultCode(field, file);
  const rowKey = context.rowKey(entity, field);
  const values = context.value(field).isListed ? valueLiterals(field) : undefined;
  const ignored = context.isTracked(field) ? ignoredIn(column, context) : [];
  return objectLiteral({
    column: stringLiteral(column.name),
    alias: rowKey !== column.name && stringLiteral(rowKey),
    type: codec !== "unknown" && stringLiteral(codec),
    values: values && listOf(values),
    array: column.type.kind === "set" ? '"set"' : column.type.dimensions?.toString(),
    srid: codec === "point" && column.type.srid?.toString(),
    ignores: ignored.length > 0 && stringList(ignored),
    spelled: flag(context.isSpelledKey(field)),
    untyped: flag(
      field.insert !== "never" && /^(integer|bigint)$/.test(codec) && isUntyped(column.type),
    ),
    nullable: flag(field.nullable),
    invisible: flag(column.invisible),
    default: initial,
    assigned: flag(
      field.nullable && initial === undefined && (field.default ?? column.generated) !== undefined,
    ),
    computed: flag(field.insert === "never" && entity.table.kind === "table"),
    readonly: flag(field.readonly || field.name === entity.discriminator),
    tracked: flag(!isKey && context.isTracked(field)),
    ...userCode(field, scope),
    perElement: flag(
      field.customElements && !!column.type.dimensions && !!(field.validate ?? field.serialize),
    ),
  });
}

function userCode(
  { validate, serialize, description, customType }: FieldBehavior,
  scope: ModuleScope,
): Record<string, string | undefined> {
  // `satisfies` has the compiler check that the validator gives what the field promises.
  const check =
    validate && customType
      ? ` satisfies ${scope.type(runtimeModule, "Validator")}<${scope.typeReference(customType)}>`
      : "";
  return {
    validate: validate && scope.reference(validate) + check,
    serialize: serialize && scope.reference(serialize),
    description: validate && optionalText(description),
  };
}

/** No member can have this name, so it clashes with none. */
function hiddenName({ inverse, target }: Relation): string {
  return `${target}.${inverse}`;
}

function relationDefinition(entity: Entity, relation: Relation, context: ClassContext): string {
  const { collection } = relation;
  const hiddenInverse = relation.via === "inverse" && relation.inverse === undefined;
  const members = {
    kind: stringLiteral(relation.kind),
    target: relation.via !== "polymorphic" && stringLiteral(relation.target),
    inverse:
      relation.via !== "polymorphic" &&
      relation.via !== "through" &&
      optionalText(hiddenInverse ? `${entity.className}.${relation.name}` : relation.inverse),
    ...routeOf(entity, relation, context),
    collection:
      collection?.kind === "map"
        ? objectLiteral({ map: stringLiteral(collection.keyField) })
        : collection?.kind === "set" && '"set"',
    readonly: flag(context.isReadonly(entity, relation)),
    hidden: flag(!entity.relations.includes(relation)),
  };
  return objectLiteral(members);
}

function routeOf(
  entity: Entity,
  relation: Relation,
  context: ClassContext,
): Record<string, string> {
  const pairs = (columns: readonly string[], fields: readonly string[]): string =>
    objectLiteral(columns.map((column, index) => [column, optionalText(fields[index])] as const));
  switch (relation.via) {
    case "inverse":
      return {};
    case "key":
      return {
        fields: stringList(relation.fields),
        references: stringList(relation.referencedFields),
      };
    case "through":
      return { through: stringList([relation.through, relation.to]) };
    case "joinTable": {
      const { joinTable, near, far, type } = relation;
      const join = {
        table: stringLiteral(context.label(joinTable)),
        near: pairs(near.columns, relation.fields),
        far: pairs(far.columns, relation.referencedFields),
        type: type && stringList([type.column, type.value]),
      };
      return { join: objectLiteral(join) };
    }
    case "polymorphic": {
      const targets = relation.targets.map(({ value, target, inverse, referencedFields }) =>
        objectLiteral({
          type: context.tagCode(entity, relation.typeField, value),
          target: stringLiteral(target),
          inverse: optionalText(inverse),
          references: stringList(referencedFields),
        }),
      );
      return {
        fields: stringList(relation.fields),
        typeField: stringLiteral(relation.typeField),
        targets: listOf(targets),
      };
    }
  }
}
