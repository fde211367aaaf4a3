import { isInteger, isNumeric } from "../schema/column-type";
import {
  isToken,
  literalOf,
  splitTokens,
  tokenize,
  unwrapTokens,
  type Token,
} from "../schema/sql-tokens";
import type { Check, Column, ColumnType, Table, TypeKind } from "../schema/types";
import { groupBy } from "../support/collections";
import type { Mapping } from "./mapping";

export interface Bound {
  readonly side: "min" | "max";
  readonly value: number;
  readonly isExclusive: boolean;
}

/** What a check compares: the column itself, the column cast to an integer, or its length. */
type Measure = "value" | "integer" | "length";

interface ColumnBound extends Bound {
  readonly column: string;
  readonly measure: Measure;
}

const appliesTo: Readonly<Record<Measure, (kind: TypeKind) => boolean>> = {
  value: isNumeric,
  integer: isInteger,
  // The padding of a char(n) is in its value, but not always in its length.
  length: (kind) => kind === "varchar" || kind === "text",
};

/**
 * The limits that the checks of a table and of its domains put on each column's number or length:
 * `price > 0`, `char_length(code) BETWEEN 1 AND 5`, and ANDs of them.
 */
export function checkBounds(table: Table, mapping: Mapping): (column: Column) => Bound[] {
  const length = mapping.engineHas("lengthInBytes") ? [] : ["length"];
  const lengthFunctions = ["char_length", "character_length", ...length];
  const read = (checks: readonly Check[]): ColumnBound[] =>
    checks.flatMap(({ sql, notValidated }) =>
      notValidated ? [] : boundsIn(tokenize(sql, mapping.model.dialect), lengthFunctions),
    );
  const ofDomain = (type: ColumnType): ColumnBound[] => {
    const domain = mapping.domainOf(type);
    return domain ? [...read(domain.checks), ...ofDomain(domain.type)] : [];
  };
  const fold = (name: string): string =>
    mapping.engineHas("exactNamesInChecks") ? name : name.toLowerCase();
  const byColumn = groupBy(read(table.checks), ({ column }) => fold(column));
  return ({ name, type }) =>
    [...(byColumn.get(fold(name)) ?? []), ...ofDomain(type)].filter(({ measure }) =>
      appliesTo[measure](type.kind),
    );
}

function boundsIn(condition: readonly Token[], lengthFunctions: readonly string[]): ColumnBound[] {
  const tokens = unwrapTokens(condition);
  const isLoose = ["or", "xor", "|", "||", "case"].some(
    (word) => splitTokens(tokens, word).length > 1,
  );
  if (isLoose) return [];
  const terms = splitTokens(tokens, "and");
  return terms.flatMap((term, index) => {
    if (unwrapTokens(term).length < term.length) return boundsIn(term, lengthFunctions);
    const { measure, subject, rest } = readSubject(term, lengthFunctions);
    if (subject?.type !== "word" && subject?.type !== "name") return [];
    const bound = (operator: string, limit: readonly Token[]): ColumnBound[] => {
      const text = literalOf(limit) ?? "";
      if (!/^[<>]=?$/.test(operator) || !/^-?\d{1,15}(\.\d{1,15})?$/.test(text)) return [];
      const side = operator.startsWith(">") ? "min" : "max";
      const isExclusive = operator.length === 1;
      return [{ column: subject.value, measure, side, value: Number(text), isExclusive }];
    };
    if (isToken(rest[0], "between")) {
      return [...bound(">=", rest.slice(1)), ...bound("<=", bareOperands(terms[index + 1] ?? []))];
    }
    const operator = rest.slice(0, isToken(rest[1], "=") ? 2 : 1);
    return bound(operator.map(({ value }) => value).join(""), rest.slice(operator.length));
  });
}

/** PostgreSQL casts a varchar to text, and a domain to its base type. */
function readSubject(
  term: readonly Token[],
  lengthFunctions: readonly string[],
): { measure: Measure; subject: Token | undefined; rest: Token[] } {
  const isLength = isToken(term[1], "(") && lengthFunctions.some((name) => isToken(term[0], name));
  const [subject, ...rest] = bareOperands(term).slice(isLength ? 1 : 0);
  const casts = isLength ? ["text"] : ["smallint", "integer", "bigint"];
  const isCast = isToken(rest[0], "::") && casts.some((type) => isToken(rest[1], type));
  const measure = isLength ? "length" : isCast ? "integer" : "value";
  return { measure, subject, rest: rest.slice(isCast ? 2 : 0) };
}

/** Leaves out brackets, and the casts of PostgreSQL that change no number. */
function bareOperands(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const [token, type] = [tokens[index], tokens[index + 1]];
    const isWhole =
      kept.at(-1)?.type === "string" && (isToken(type, "integer") || isToken(type, "bigint"));
    if (isToken(token, "::") && (isWhole || isToken(type, "numeric"))) index += 1;
    else if (isToken(token, "::") && isToken(type, "double")) index += 2;
    else if (token && !isToken(token, "(") && !isToken(token, ")")) kept.push(token);
  }
  return kept;
}
