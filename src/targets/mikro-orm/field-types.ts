// A field's type in TypeScript, and the MikroORM type that makes it true.
import { dialectNamed } from "../../dialects/registry";
import { arrayTypeOf, objectLiteral, stringLiteral } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { customTypeOf, literalUnion } from "../../emit/value-types";
import type { Field } from "../../model/types";
import { isBinary, isInteger, isTimestamp } from "../../schema/column-type";
import type { ColumnType, DialectName } from "../../schema/types";
import { runtimeModule, type EntityScope, type Options, type ScopeSettings } from "./entity-scope";

export type ValueType =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "Date"
  | "Uint8Array"
  | "json"
  | "point"
  | "circle"
  | "unknown";

const shapes: Readonly<Partial<Record<ValueType, string>>> = {
  point: "{ x: number; y: number }",
  circle: "{ x: number; y: number; radius: number }",
};

/** The plain types that a user can ask for in place of the column's own. */
const conversions: Readonly<Partial<Record<ValueType, readonly ValueType[]>>> = {
  bigint: ["number", "string"],
  number: ["boolean", "bigint", "string"],
  boolean: ["number"],
};

/** Of one value, or of one element of an array. */
export function valueTypeOf(field: Field, dialect: DialectName): ValueType {
  const { column, customType, validate } = field;
  const own = columnValue(column.type, dialect);
  if (!customType || customType.import || validate || column.type.dimensions) return own;
  const { kind } = column.type;
  const choices =
    kind === "decimal"
      ? ["number" as const]
      : kind === "date"
        ? ["Date" as const]
        : conversions[own];
  return choices?.find((choice) => choice === customType.text) ?? own;
}

function columnValue(type: ColumnType, dialect: DialectName): ValueType {
  const { kind, dimensions } = type;
  if (kind === "json" || kind === "boolean" || kind === "bigint") return kind;
  if (isInteger(kind) || kind === "real" || kind === "double") return "number";
  // MikroORM turns off the driver's parsers for times, and converts only single values itself.
  if (isTimestamp(kind)) return dimensions ? "string" : "Date";
  if (isBinary(kind)) return "Uint8Array";
  if (kind !== "other") return "string";
  if (dimensions)
    return type.name === "oid" ? "number" : type.name === "point" ? "point" : "string";
  const given = dialectNamed(dialect).driverValue(type).type;
  return given === "Buffer" ? "Uint8Array" : given === "interval" ? "unknown" : given;
}

/** Without `null`. */
export function typeScriptType(
  field: Field,
  scope: ModuleScope,
  dialect: DialectName,
  settings: ScopeSettings,
): string {
  const custom = customTypeOf(field, scope);
  if (custom) return custom;
  const { type } = field.column;
  const value = valueTypeOf(field, dialect);
  const element =
    literalUnion(field, scope) ??
    (value === "json"
      ? scope.type(runtimeModule("json", settings), "JsonValue")
      : (shapes[value] ?? value));
  return arrayTypeOf(element, type.kind === "set" ? 1 : (type.dimensions ?? 0));
}

/** The column types from which MikroORM knows what values to give, with its own name for each. */
const knownTypes = new Map([
  ...["integer", "smallint", "tinyint", "mediumint", "bigint", "float", "double", "decimal"]
    .concat("text", "uuid", "date", "time", "datetime", "boolean", "blob", "json")
    .map((name) => [name, name] as const),
  ["int", "integer"],
  ["double precision", "double"],
  ["numeric", "decimal"],
  ["timestamp", "datetime"],
]);

/** `type` and `runtimeType`, for a field that has its column itself. */
export function typeOptions(
  field: Field,
  label: string,
  scope: EntityScope,
  dialect: DialectName,
): Options {
  const { validate, serialize, description } = field;
  const { type, runtimeType, converter } = plainType(field, scope, dialect);
  if (!validate && !serialize) return { type, runtimeType };
  const custom = objectLiteral({
    name: stringLiteral(label),
    description: description && stringLiteral(description),
    validate: validate && scope.reference(validate),
    serialize: serialize && scope.reference(serialize),
    column: converter?.(),
  });
  return { type: `new ${scope.runtime("custom-type", "CustomFieldType")}(${custom})`, runtimeType };
}

interface PlainType {
  readonly type: string;
  readonly runtimeType?: string;
  /** An instance of the type, if it changes values. */
  readonly converter?: () => string;
}

function plainType(field: Field, scope: EntityScope, dialect: DialectName): PlainType {
  const { kind, name, dimensions } = field.column.type;
  const value = valueTypeOf(field, dialect);
  const isPostgres = dialect === "postgres";
  const known = knownTypes.get(name);
  const instance = (type: string, mode = ""): PlainType => {
    const code = `new ${type}(${mode && stringLiteral(mode)})`;
    return { type: code, converter: () => code };
  };
  const named = (type: string, converter?: string): PlainType => ({
    type: stringLiteral(type),
    converter: converter === undefined ? undefined : () => `new ${scope.core(converter)}()`,
  });
  const converted = (type: string, runtimeType: ValueType): PlainType => ({
    ...named(type),
    runtimeType: stringLiteral(runtimeType),
  });

  if (dimensions) {
    const mode = value === "string" ? "text" : value === "bigint" || value === "json" ? value : "";
    return instance(scope.runtime("array-type", "PostgresArrayType"), mode);
  }
  if (kind === "set") return named("string[]", "ArrayType");
  if (kind === "json") return named("json", "JsonType");
  if (kind === "bigint" && value !== "bigint") return instance(scope.core("BigIntType"), value);
  if (value === "bigint") {
    if (known === "bigint") return named("bigint", "BigIntType");
    return { ...instance(scope.core("BigIntType")), runtimeType: stringLiteral(value) };
  }
  if (kind === "decimal" || (kind === "money" && !isPostgres)) {
    if (known === "decimal" && value === "string") return named("decimal", "DecimalType");
    return instance(scope.core("DecimalType"), value);
  }
  switch (value) {
    case "boolean":
      if (name === "bit" && dialect === "mysql")
        return instance(scope.runtime("bit-type", "BitType"));
      return kind === "boolean" && known ? named("boolean") : converted("boolean", value);
    case "Date":
      if (dialect === "sqlite" && kind !== "date") {
        // Unless told otherwise, MikroORM parses the text first, in the local time zone.
        const type = instance(scope.runtime("timestamp-type", "SqliteTimestampType"));
        return { ...type, runtimeType: '"any"' };
      }
      if (known === "datetime" || (isPostgres && kind === "timestamptz")) return named("datetime");
      // A date column would otherwise get the type that gives strings.
      if (kind === "date")
        return { ...converted("", value), type: `new ${scope.core("DateTimeType")}()` };
      return converted("datetime", value);
    case "Uint8Array":
      return named("Buffer");
    case "number":
      if (kind === "boolean") return converted("integer", value);
      return named(known ?? (isInteger(kind) ? "integer" : "float"));
    case "string":
      if (isInteger(kind) || kind === "double" || kind === "real") {
        return instance(scope.core("DecimalType"), value);
      }
      // MikroORM's own type for an interval gives an object of its driver's.
      if (kind === "interval") return { type: `new ${scope.core("StringType")}()` };
      return named(known ?? "string");
    default:
      return named("unknown");
  }
}
