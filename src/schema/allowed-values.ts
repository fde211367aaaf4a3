import { isToken, literalOf, splitTokens, tokenize, unwrapTokens, type Token } from "./sql-tokens";
import type { Check, DialectName } from "./types";

export interface AllowedValues {
  readonly column: string;
  readonly values: readonly string[];
}

/**
 * Reads a check that lists a column's values, in the forms that engines rewrite `IN` to:
 * `a IN ('x', 'y')`, `a::text = ANY (ARRAY['x', 'y'])` and `a = 'x' OR a = 'y'`.
 */
export function allowedValuesOf(check: Check, dialect: DialectName): AllowedValues | undefined {
  if (check.notValidated || !/\b(in|any|or)\b/i.test(check.sql)) return undefined;
  const tokens = unwrapTokens(withoutTextCasts(tokenize(check.sql, dialect)));
  let column: string | undefined;
  const values = new Set<string>();
  for (const alternative of splitTokens(tokens, "or")) {
    const read = readAlternative(alternative);
    if (!read || read.column !== (column ??= read.column)) return undefined;
    for (const value of read.values) values.add(value);
  }
  return column !== undefined && values.size > 0 ? { column, values: [...values] } : undefined;
}

function readAlternative(tokens: readonly Token[]): AllowedValues | undefined {
  // Once each alternative stands alone, brackets only group what is already one operand.
  const [subject, ...rest] = tokens.filter((token) => !isBracket(token));
  if (subject?.type !== "word" && subject?.type !== "name") return undefined;
  const startsWith = (...words: string[]): boolean =>
    words.every((word, index) => isToken(rest[index], word));

  if (rest.length === 2 && startsWith("is", "null")) return { column: subject.value, values: [] };
  const listStart = startsWith("=", "any", "array")
    ? 3
    : startsWith("in") || startsWith("=")
      ? 1
      : 0;
  if (listStart === 0) return undefined;
  const values = splitTokens(rest.slice(listStart), ",").map(literalOf);
  return values.every((value) => value !== undefined)
    ? { column: subject.value, values }
    : undefined;
}

function isBracket(token: Token): boolean {
  return token.type === "symbol" && "()[]".includes(token.value);
}

const harmlessCasts = new Set(["text", "bpchar", "character", "integer", "bigint", "smallint"]);

/** PostgreSQL casts both sides of a comparison. Any cast that could change a value stays. */
function withoutTextCasts(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let skip = 0;
  for (const [index, token] of tokens.entries()) {
    if (skip-- > 0) continue;
    if (isToken(token, "::") && harmlessCasts.has(tokens[index + 1]?.value ?? "")) {
      skip = isToken(tokens[index + 2], "varying") ? 2 : 1;
    } else kept.push(token);
  }
  return kept;
}
