import { literalSql } from "../../dialects/sql/sql-text";
import { stringLiteral, valueLiteral, type Options } from "../../emit/literals";
import {
  arrayText,
  bitLiteral,
  bracketed,
  defaultAsCode,
  isRounded,
  sequenceOf,
  valueCode,
} from "../../mapping/defaults";
import type { Field, FieldBehavior } from "../../model/types";
import { isNumeric, isText, wordFor } from "../../schema/column-type";
import type { Column } from "../../schema/types";
import type { MikroContext } from "./context";
import type { EntityScope } from "./entity-scope";

/** A column's default, as the engine takes it in a CREATE TABLE. */
export function defaultOptions(column: Column, context: MikroContext): Options {
  const { facts, profile } = context;
  const { default: given, type } = column;
  // SQLite ignores the default of a key that it numbers, but MikroORM would send it.
  const isNumbered = column.generated !== undefined && column.generated !== "system";
  if (!given || isNumbered || sequenceOf(column) !== undefined) return {};
  const raw = (sql: string): Options => ({ defaultRaw: stringLiteral(sql) });
  const needsBrackets = profile.bracketedKinds?.includes(type.kind);
  if (given.kind === "expression")
    return raw(needsBrackets ? `(${given.sql})` : bracketed(given.sql, profile.bareDefault));
  const { value } = given;
  if (needsBrackets) return raw(`(${literalSql(String(value), type, facts)})`);
  if (typeof value !== "string") return raw(facts.quoteText(arrayText(value, type.kind)));
  if (type.words) return raw(facts.quoteText(wordFor(value, type.words)));
  if (context.isBit(type)) return raw(bitLiteral(value));
  if (type.kind === "boolean" && profile.hasBooleanDefaults) return { default: value };
  if (isNumeric(type.kind)) {
    if (!/^-?[\d.]+(e[-+]?\d+)?$/i.test(value)) return raw(facts.quoteText(value));
    if (value === "-0") return raw(literalSql(value, type, facts));
    const isExact = String(Number(value)) === value && !isRounded(value, type);
    return isExact ? { default: value } : raw(value);
  }
  // Version 7 gives a plain default to a new object, which would then lack the padding.
  const isPadded =
    type.kind === "char" && value.length < (type.length ?? 0) && facts.features.has("paddedChars");
  const isPlain =
    (isText(type.kind) || type.kind === "enum") && !isPadded && /^[\w .,-]*$/.test(value);
  return isPlain ? { default: stringLiteral(value) } : raw(literalSql(value, type, facts));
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
export function initialValue(field: Field, scope: EntityScope): string | undefined {
  const { initial, customType, validate, column } = field;
  const { type } = scope.context.value(field);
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
  const code = isOwnType ? undefined : defaultAsCode(field, (text) => valueCode(text, type));
  // Where the column takes NULL, JSON's null would be stored as that.
  return code === "null" && field.nullable ? undefined : code;
}
