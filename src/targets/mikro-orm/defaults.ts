import type { Facts } from "../../dialects/facts";
import { literalSql } from "../../dialects/sql/sql-text";
import { listOf, stringLiteral, valueLiteral } from "../../emit/literals";
import type { Field, FieldBehavior } from "../../model/types";
import { isNumeric, isText } from "../../schema/column-type";
import type { Column, DialectName } from "../../schema/types";
import { sequenceOf } from "../orm/sequence-default";
import type { EntityScope, Options } from "./entity-scope";
import { valueTypeOf, type ValueType } from "./field-types";

/** A column's default, spelled as MikroORM reads it back from the database. */
export function defaultOptions(column: Column, facts: Facts): Options {
  const { default: given, type } = column;
  if (!given || sequenceOf(column) !== undefined) return {};
  const raw = (sql: string): Options => ({ defaultRaw: stringLiteral(sql) });
  if (given.kind === "expression") {
    return raw(needsBrackets(given.sql, facts.dialect) ? `(${given.sql})` : given.sql);
  }
  const { value } = given;
  if (typeof value !== "string") return raw(facts.quoteText(arrayText(value, type.kind)));
  if (type.kind === "boolean") {
    if (type.name === "bit" && facts.dialect === "mysql")
      return raw(`b'${Number(value === "true")}'`);
    if (facts.dialect === "postgres" || facts.dialect === "mysql") return { default: value };
  }
  if (isNumeric(type.kind)) {
    // PostgreSQL prints these as text with a cast, and MikroORM unquotes only an `integer`.
    const isCast = value.startsWith("-") || /^\d{11,}$/.test(value);
    if (
      facts.dialect === "postgres" &&
      isCast &&
      type.kind !== "integer" &&
      !/^-\d{1,9}$/.test(value)
    ) {
      return raw(`'${value}'`);
    }
    return String(Number(value)) === value ? { default: value } : raw(value);
  }
  const isPlain = (isText(type.kind) || type.kind === "enum") && /^[\w .,-]*$/.test(value);
  return isPlain ? { default: stringLiteral(value) } : raw(literalSql(value, type, facts));
}

function needsBrackets(sql: string, dialect: DialectName): boolean {
  return dialect === "sqlite" && !/^(current_(date|time|timestamp)$|x'|'[^']*'$|-?\d)/i.test(sql);
}

function arrayText(values: readonly string[], kind: Column["type"]["kind"]): string {
  const items = values.map((value) => {
    if (kind === "boolean") return value.charAt(0);
    return /^$|^null$|[\s"{},\\]/i.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value;
  });
  return `{${items.join(",")}}`;
}

/** MikroORM compares defaults as text, and a database keeps these as they were spelled. */
export function hasManySpellings({ default: given, type }: Column, dialect: DialectName): boolean {
  if (!given) return false;
  if (given.kind === "expression") return needsBrackets(given.sql, dialect);
  if (dialect === "sqlite") return type.kind === "boolean" && type.name !== "boolean";
  const hasCasts = ["smallint", "bigint", "real", "double", "money"].includes(type.kind);
  return dialect === "postgres" && hasCasts && !type.dimensions;
}

/** What `models` says that a new object starts with. */
export function declaredInitial(field: FieldBehavior, scope: EntityScope): string | undefined {
  const { initial, validate } = field;
  if (!initial) return undefined;
  if ("factory" in initial) return `${scope.reference(initial.factory)}()`;
  const value = valueLiteral(initial.value);
  return validate && initial.value !== null ? `${scope.reference(validate)}(${value})!` : value;
}

/** What a new object starts with. A default with no exact value here is left to the database. */
export function initialValue(
  field: Field,
  scope: EntityScope,
  dialect: DialectName,
): string | undefined {
  const { initial, customType, validate, values, column } = field;
  const type = valueTypeOf(field, dialect);
  const isOwnType =
    validate !== undefined || (customType !== undefined && customType.text !== type);
  if (initial) {
    const value = "value" in initial ? initial.value : null;
    if (isOwnType || type === "json" || typeof value === "object")
      return declaredInitial(field, scope);
    if (type === "Date") return `new Date(${valueLiteral(value)})`;
    return valueCode(String(value), type) ?? declaredInitial(field, scope);
  }
  if (field.insert === "never" || column.generated) return undefined;
  if (!field.default) return field.nullable ? "null" : undefined;
  if (field.default.kind !== "literal" || isOwnType) return undefined;

  const { value } = field.default;
  const isSet = column.type.kind === "set";
  const texts =
    typeof value !== "string" ? value : isSet ? value.split(",").filter(Boolean) : [value];
  const codes = texts.map((text) =>
    values && !values.includes(text) ? undefined : valueCode(text, type),
  );
  if (!codes.every((code) => code !== undefined)) return undefined;
  return typeof value === "string" && !isSet ? codes.join("") : listOf(codes);
}

/** A column's value, given as text, as code. Nothing if it has no exact one. */
export function valueCode(text: string, type: ValueType): string | undefined {
  switch (type) {
    case "string":
      return stringLiteral(text);
    case "boolean":
      return /^(1|true)$/.test(text) ? "true" : /^(0|false)$/.test(text) ? "false" : undefined;
    case "number":
      return Number.isFinite(Number(text)) ? String(Number(text)) : undefined;
    case "bigint":
      return /^-?\d+$/.test(text) ? `${BigInt(text)}n` : undefined;
    case "json":
      try {
        return valueLiteral(JSON.parse(text));
      } catch {
        return undefined;
      }
    default:
      return undefined;
  }
}
