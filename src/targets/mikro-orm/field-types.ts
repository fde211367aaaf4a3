// The MikroORM type that makes a field's value true.
import { flag, objectLiteral, stringLiteral, type Options } from "../../emit/literals";
import type { ValueType } from "../../mapping/values";
import type { Field } from "../../model/types";
import { isInteger } from "../../schema/column-type";
import { own } from "../../support/collections";
import type { EntityScope } from "./entity-scope";
import type { StringType } from "./profile";
import { sqliteTimestampType } from "./quirks/sqlite-timestamps";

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
export function typeOptions(field: Field, label: string, scope: EntityScope): Options {
  const { validate, serialize, description } = field;
  const { type, runtimeType, converter } = plainType(field, scope);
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

function plainType(field: Field, scope: EntityScope): PlainType {
  const { context } = scope;
  const { kind, name, dimensions, length, precision, srid, epoch, words } = field.column.type;
  const value = context.value(field).type;
  const { hasMoneyText, hasZonedTimes, secondDigits, infinity, stringTypes } = context.profile;
  const known = knownTypes.get(name);
  const built = (type: string, args: string): PlainType => {
    const code = `new ${type}(${args === "{}" ? "" : args})`;
    return { type: code, converter: () => code };
  };
  const instance = (type: string, mode = ""): PlainType => built(type, mode && stringLiteral(mode));
  const named = (type: string, converter?: string): PlainType => ({
    type: stringLiteral(type),
    converter: converter === undefined ? undefined : () => `new ${scope.core(converter)}()`,
  });
  const converted = (type: string, runtimeType: ValueType): PlainType => ({
    ...named(type),
    runtimeType: stringLiteral(runtimeType),
  });

  if (dimensions) {
    const mode =
      value === "string" ? "text" : ["bigint", "json", "point"].includes(value) ? value : "";
    const type = scope.runtime("array-type", "PostgresArrayType");
    // By the column's type, `em.assign` would expect a single value.
    return { ...instance(type, name === "box" ? name : mode), runtimeType: '"any"' };
  }
  if (context.isShape(field.column.type)) {
    const args = [stringLiteral(name), srid || []].flat().join(", ");
    return built(scope.runtime("shape-type", "ShapeType"), args);
  }
  if (value === "point" || value === "circle")
    return instance(scope.runtime("point-type", "PointType"));
  if (kind === "set") return named("string[]", "ArrayType");
  if (kind === "json") return named("json", "JsonType");
  if (kind === "bigint" && value !== "bigint") return instance(scope.core("BigIntType"), value);
  if (value === "bigint") {
    if (context.needsNumerals(field))
      return { ...instance(scope.runtime("numerals", "NumeralType")), runtimeType: '"bigint"' };
    if (known === "bigint") return named("bigint", "BigIntType");
    return { ...instance(scope.core("BigIntType")), runtimeType: stringLiteral(value) };
  }
  if (kind === "decimal" || (kind === "money" && !hasMoneyText)) {
    if (value === "string" && context.needsNumerals(field))
      return instance(scope.runtime("numerals", "DecimalNumeralType"));
    // A double holds 15 digits, and is unequal to itself as NaN.
    const isLong =
      precision === undefined || precision > 15 || context.engineHas("specialDecimals");
    if (isLong && value === "string")
      return instance(scope.runtime("number-types", "ExactDecimalType"));
    if (known === "decimal" && value === "string") return named("decimal", "DecimalType");
    return instance(scope.core("DecimalType"), value);
  }
  switch (value) {
    case "boolean":
      if (words) {
        const args = words.split("/").map(stringLiteral).join(", ");
        return { ...built(scope.runtime("word-type", "WordType"), args), runtimeType: '"boolean"' };
      }
      // As a "boolean", every buffer would be true before the type has seen it.
      if (context.isBit(field.column.type))
        return { ...instance(scope.runtime("bit-type", "BitType")), runtimeType: '"any"' };
      return kind === "boolean" && known ? named("boolean") : converted("boolean", value);
    case "Date": {
      const special = sqliteTimestampType(kind, scope);
      const isKey = context.isKeyPart(field);
      if (special) {
        const options = objectLiteral({ unit: epoch && stringLiteral(epoch), isKey: flag(isKey) });
        return { ...built(special, options), runtimeType: '"any"' };
      }
      if (secondDigits !== undefined && kind !== "date") {
        const options = objectLiteral({ keyDigits: isKey && String(precision ?? secondDigits) });
        const { type } = built(scope.runtime("timestamp-type", "TimestampType"), options);
        return { type, runtimeType: stringLiteral(value) };
      }
      if (known === "datetime" || (hasZonedTimes && kind === "timestamptz"))
        return named("datetime");
      // A date column would otherwise get the type that gives strings.
      if (kind === "date")
        return { ...converted("", value), type: `new ${scope.core("DateTimeType")}()` };
      return converted("datetime", value);
    }
    case "Uint8Array":
      if (name === "bit" && context.isKeyPart(field))
        return built(scope.runtime("numerals", "BitKeyType"), String(length ?? 64));
      return named("Buffer");
    case "number":
      if (kind === "boolean") return converted("integer", value);
      // Version 6 would go by the column's type, and make a boolean of it.
      if (field.column.type.native === "tinyint(1)") return converted("tinyint", value);
      if (infinity && (kind === "real" || kind === "double")) {
        const spelled = infinity === "text" ? infinity : "";
        return instance(scope.runtime("number-types", "FloatingType"), spelled);
      }
      // MikroORM's own type gives text once a relation has borrowed it.
      if (known === "double" && context.isKeyPart(field))
        return instance(scope.runtime("number-types", "FloatingType"));
      // It would expect the bytes of the blob that such a column is declared as.
      if (/^(any)?$/.test(name)) return converted(isInteger(kind) ? "integer" : "float", value);
      return named(known ?? (isInteger(kind) ? "integer" : "float"));
    case "string":
      if (isInteger(kind) || kind === "double" || kind === "real") {
        return instance(scope.core("DecimalType"), value);
      }
      if (name === "tsvector")
        return { type: `new ${scope.runtime("text-search-type", "TextSearchType")}()` };
      // It would take the text for the bytes of the blob that such a column is declared as.
      if (/^(any)?$/.test(name)) return converted("text", value);
      // MikroORM's own type for an interval gives an object of its driver's.
      if (kind === "interval") return { type: `new ${scope.core("StringType")}()` };
      // It would go by the first word of a type such as SQLite's `BLOB SUB_TYPE TEXT`.
      if (!known && knownTypes.has(name.replace(/ .*/, "")) && kind === "text")
        return { ...converted("text", value), type: `new ${scope.core("TextType")}()` };
      return stringType(own(stringTypes, name), scope) ?? named(known ?? "string");
    default:
      // MikroORM would otherwise guess from the name of the column's type.
      return { type: `new ${scope.core("UnknownType")}()`, runtimeType: '"any"' };
  }
}

function stringType(kind: StringType | undefined, scope: EntityScope): PlainType | undefined {
  if (kind === undefined) return undefined;
  if (kind === "uuid") return { type: stringLiteral(kind) };
  const unicode = (): string => `new ${scope.runtime("sql-server-types", "SqlServerTextType")}()`;
  if (kind === "national") return { type: '"string"', converter: unicode };
  if (kind === "unicode") return { type: unicode(), converter: unicode };
  const name = kind === "date" ? "SqlServerDateType" : "SqlServerTimeType";
  const type = `new ${scope.runtime("sql-server-types", name)}()`;
  return { type, converter: () => type };
}
