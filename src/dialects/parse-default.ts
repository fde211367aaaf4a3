import { isBinary, isNumeric } from "../schema/column-type";
import { isToken, literalOf, textOf, tokenize, unwrapTokens } from "../schema/sql-tokens";
import type { ColumnDefault, ColumnType, DialectName } from "../schema/types";

/** Tells a literal from an expression in a default's SQL. `NULL` is no default. */
export function parseDefault(
  sql: string,
  type: ColumnType,
  dialect: DialectName,
): ColumnDefault | undefined {
  const tokens = unwrapTokens(tokenize(sql, dialect));
  const [first] = tokens;
  const only = tokens.length === 1 ? first : undefined;
  if (!first || isToken(only, "null")) return undefined;
  const isFlag = isToken(only, "true") || isToken(only, "false");
  const text = isFlag ? (isToken(only, "true") ? "1" : "0") : literalOf(tokens);
  const literal = text === undefined ? undefined : literalDefault(text, type);
  return literal ?? { kind: "expression", sql: textOf(tokens, sql) };
}

/** The text as a literal default, if it is a plain value of this type. */
export function literalDefault(text: string, type: ColumnType): ColumnDefault | undefined {
  const value = literalValue(text, type);
  return value === undefined ? undefined : { kind: "literal", value };
}

export function literalValue(text: string, { kind }: ColumnType): string | undefined {
  if (isBinary(kind)) return undefined;
  if (isNumeric(kind)) return /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? text : undefined;
  if (kind !== "boolean") return text;
  return /^(1|t|true)$/i.test(text) ? "true" : /^(0|f|false)$/i.test(text) ? "false" : undefined;
}
