import { compact } from "../support/collections";
import { parseArray } from "./array-text";
import { isToken, literalOf, splitTokens, tokenize, unwrapTokens, type Token } from "./sql-tokens";
import type { Check, DialectName } from "./types";

export interface AllowedValues {
  readonly column: string;
  readonly values: readonly string[];
  /** They are those of an array's elements. */
  readonly ofElements?: true;
}

/**
 * Reads a check that lists a column's values, in the forms that engines rewrite `IN` to:
 * `a IN ('x', 'y')`, `a::text = ANY (ARRAY['x', 'y'])` and `a = 'x' OR a = 'y'`. Also reads
 * `a = 'x'`, `a = ANY ('{x,y}')`, and `a <@ ARRAY['x', 'y']` for the elements of an array.
 */
export function allowedValuesOf(check: Check, dialect: DialectName): AllowedValues | undefined {
  if (check.notValidated || !/\bin\b|=|<@/i.test(check.sql)) return undefined;
  const tokens = unwrapTokens(withoutTextCasts(tokenize(check.sql, dialect)));
  let column: string | undefined;
  const values = new Set<string>();
  let ofElements: true | undefined;
  for (const alternative of splitTokens(tokens, "or")) {
    const read = readAlternative(alternative);
    if (!read || read.column !== (column ??= read.column)) return undefined;
    if (read.values.length === 0) continue;
    if (values.size > 0 && ofElements !== read.ofElements) return undefined;
    for (const value of read.values) values.add(value);
    ({ ofElements } = read);
  }
  if (column === undefined || values.size === 0) return undefined;
  return compact({ column, values: [...values], ofElements });
}

function readAlternative(tokens: readonly Token[]): AllowedValues | undefined {
  // Once each alternative stands alone, brackets only group what is already one operand.
  const [subject, ...rest] = tokens.filter((token) => !isBracket(token));
  if (subject?.type !== "word" && subject?.type !== "name") return undefined;
  const startsWith = (...words: string[]): boolean =>
    words.every((word, index) => isToken(rest[index], word));

  if (rest.length === 2 && startsWith("is", "null")) return { column: subject.value, values: [] };
  const column = subject.value;
  const ofElements = startsWith("<", "@") || undefined;
  let values: (string | undefined)[];
  if (ofElements || startsWith("=", "any")) values = elementsOf(rest.slice(2));
  else if (startsWith("in")) values = listOf(rest.slice(1));
  else values = [startsWith("=") ? literalOf(rest.slice(1)) : undefined];
  return values.every((value) => value !== undefined) ? { column, values, ofElements } : undefined;
}

function listOf(tokens: readonly Token[]): (string | undefined)[] {
  return splitTokens(tokens, ",").map(literalOf);
}

/** Reads `ARRAY['x', 'y']` without its brackets, or `'{x,"y z"}'`. */
function elementsOf([first, ...rest]: readonly Token[]): (string | undefined)[] {
  if (isToken(first, "array")) return listOf(rest);
  return (first?.type === "string" && rest.length === 0 && parseArray(first.value)) || [undefined];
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
