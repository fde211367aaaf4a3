import { parseArray } from "../../schema/array-text";
import { isToken, literalOf, tokenize, unwrapTokens, type Token } from "../../schema/sql-tokens";
import type { ColumnDefault, ColumnType } from "../../schema/types";
import { literalDefault, literalValue } from "../parse-default";

/** PostgreSQL prints a constant with its casts: `'it''s'::text`, `('-3'::integer)::bigint`. */
export function parsePostgresDefault(sql: string, type: ColumnType): ColumnDefault | undefined {
  const tokens = withoutCasts(tokenize(sql, "postgres"));
  const only = tokens.length === 1 ? tokens[0] : undefined;
  if (isToken(only, "null")) return undefined;
  const text = isToken(only, "true") || isToken(only, "false") ? only?.value : literalOf(tokens);
  // ('now'::text)::date is worked out for each row, unlike a constant of the column's own type.
  const isDeferred = /^\('\w+'::text\)::(date|time)/.test(sql);
  // A cast can change the value, as in `(5)::bit(8)`, `(1.5)::integer` or `'abc'::varchar(2)`.
  const isConverted = text !== undefined && isChangedByCast(text, sql, type);
  if (text === undefined || isDeferred || isConverted) return { kind: "expression", sql };
  const literal = type.dimensions ? arrayDefault(text, type) : literalDefault(text, type);
  return literal ?? { kind: "expression", sql };
}

function isChangedByCast(text: string, sql: string, { kind, name }: ColumnType): boolean {
  const isNumber = /^\(*(-?[\d.]+|'-[\d.]+'::(integer|bigint|numeric))\)/.test(sql);
  if (isNumber && (kind === "boolean" || (kind === "other" && name !== "oid"))) return true;
  if (isNumber && text.includes(".") && /::(smallint|integer|bigint)\)*$/.test(sql)) return true;
  const length = /::(?:character(?: varying)?|bit(?: varying)?)\((\d+)\)$/.exec(sql)?.[1];
  return (
    length !== undefined &&
    (name === "bit" ? text.length !== Number(length) : [...text].length > Number(length))
  );
}

function withoutCasts(tokens: readonly Token[]): readonly Token[] {
  const inner = unwrapTokens(tokens);
  const cast = inner.findLastIndex((token) => isToken(token, "::"));
  if (cast < 0) return inner;
  const typeText = inner
    .slice(cast + 1)
    .map((token) => (token.type === "name" ? "x" : token.value));
  const isType =
    /^[^\s()]+( \. \S+)?( (varying|precision))?( \( [\d ,]+ \))?( with(out)? time zone)?( \[ \])*$/;
  return isType.test(typeText.join(" ")) ? withoutCasts(inner.slice(0, cast)) : inner;
}

/** Reads `{a,"b c"}`. Nested arrays and nulls stay SQL. */
function arrayDefault(text: string, type: ColumnType): ColumnDefault | undefined {
  const elements = parseArray(text);
  if (!elements || (elements.length > 0 && type.dimensions !== 1)) return undefined;
  const value = elements.map((item) => literalValue(item, type));
  return value.every((item) => item !== undefined) ? { kind: "literal", value } : undefined;
}
