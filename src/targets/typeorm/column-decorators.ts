import { flag, optionalText, stringList, stringLiteral, type Options } from "../../emit/literals";
import type { DecoratorUse } from "../../emit/statements";
import type { Field } from "../../model/types";
import type { ClassFile } from "./class-references";
import { decorator, ownDecorator } from "./decorator";
import { isSafeguarded } from "./lossless";
import type { MappedColumn } from "./mapped-table";

// The types whose values TypeORM converts. `@ViewColumn` takes no type.
const converted =
  /^(date|datetime|time|boolean|json|enum|set|hstore|cube|vector|halfvec|geo.*|point|linestring|polygon|multi.*)$/;

// All that `@PrimaryGeneratedColumn` takes.
const generatedKeyOptions = [
  ...["type", "name", "comment", "unsigned", "generatedIdentity", "primaryKeyConstraintName"],
];

/** `transformer` is code. */
export function columnDecorators(
  field: Field,
  transformer: string | undefined,
  file: ClassFile,
): DecoratorUse[] {
  const { entity, scope, context, sync } = file;
  const table = context.tableOf(entity);
  const mapped = table.column(field.column.name);
  const { column, property, type } = mapped;
  const name = column.name === property ? undefined : stringLiteral(column.name);
  const isPrimary = table.isPrimary(column.name);

  if (entity.table.kind !== "table") {
    // A join column takes its type from the column that it refers to.
    const isConverted = converted.test(type.name) || isSafeguarded(mapped, table, context);
    if (!isPrimary && !table.referenced.has(column.name) && !isConverted)
      return [decorator(scope, "ViewColumn", { name, transformer })];
    const options = { name, ...conversionOptions(mapped), transformer };
    const use = isPrimary ? "PrimaryColumn" : "Column";
    return [decorator(scope, use, { type: stringLiteral(type.name), ...options })];
  }

  const options = {
    name,
    type: stringLiteral(type.name),
    ...tableOptions(field, mapped, file),
    transformer,
  };
  const main = isPrimary
    ? keyDecorator(mapped, options, file)
    : decorator(scope, "Column", options);
  if (type.spelling === undefined || sync.modeOf(table) !== "reconciled") return [main];
  return [main, ownDecorator(file, "reconcile", "DatabaseType", stringLiteral(type.spelling))];
}

function keyDecorator(mapped: MappedColumn, given: Options, file: ClassFile): DecoratorUse {
  const { entity, scope, context } = file;
  const constraint = context.profile.hasKeyNames
    ? optionalText(entity.table.primaryKey?.name)
    : undefined;
  const options: Options = { ...given, primaryKeyConstraintName: constraint };
  if (options.nullable) return decorator(scope, "Column", { ...options, primary: "true" });

  // TypeORM never updates a key, so `update: false` says nothing.
  const { generated, update, ...rest } = options;
  const strategy = mapped.default.generated;
  const isPlain = Object.entries(rest).every(
    ([key, code]) => !code || generatedKeyOptions.includes(key),
  );
  const isCounter = /^(\w*int|integer|number|numeric|decimal)$/.test(mapped.type.name);
  if (!strategy || !isPlain || !isCounter)
    return decorator(scope, "PrimaryColumn", { ...rest, generated });
  return decorator(
    scope,
    "PrimaryGeneratedColumn",
    strategy === "increment" ? undefined : generated || undefined,
    rest,
  );
}

function conversionOptions({ column, type }: MappedColumn): Options {
  return {
    enum: type.labels && stringList(type.labels),
    array: flag(column.type.dimensions !== undefined),
    hstoreType: type.name === "hstore" && '"object"',
  };
}

function tableOptions(field: Field, mapped: MappedColumn, { entity, context }: ClassFile): Options {
  const { hasUnsigned, hasIdentities, hasComments } = context.profile;
  const { column, type, default: value } = mapped;
  const impliedEnum = `${entity.table.name}_${column.name.toLowerCase()}_enum`;
  const isIdentity = column.generated === "always";
  const isWritten = field.insert !== "never";
  const isNullable = context.isNullableInCatalog(field.column) && !column.refusesNewNulls;
  return {
    length: typeof type.length === "string" ? stringLiteral(type.length) : type.length?.toString(),
    precision: type.precision?.toString(),
    scale: type.scale?.toString(),
    unsigned: flag(hasUnsigned && column.type.unsigned),
    enumName: type.enumName !== impliedEnum && optionalText(type.enumName),
    ...conversionOptions(mapped),
    spatialFeatureType: optionalText(type.spatial?.feature),
    srid: (type.spatial?.srid ?? column.type.srid)?.toString(),
    collation: optionalText(column.collation),
    // TypeORM takes `default: null` for `nullable: true`.
    nullable: isNullable ? "true" : value.code === "null" && "false",
    generated: optionalText(value.generated),
    generatedIdentity: isIdentity && hasIdentities && '"ALWAYS"',
    default: value.code,
    onUpdate: optionalText(column.onUpdate),
    asExpression: optionalText(column.computed?.sql),
    generatedType:
      column.computed &&
      (column.computed.stored || !context.engineHas("virtualColumns")) &&
      '"STORED"',
    insert: !isWritten && !isIdentity && "false",
    update: (!isWritten || field.readonly) && "false",
    comment: hasComments && optionalText(column.comment),
  };
}
