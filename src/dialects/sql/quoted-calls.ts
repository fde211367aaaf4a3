import { isToken, tokenize } from "../../schema/sql-tokens";
import type { DialectName } from "../../schema/types";

/** For engines whose catalog quotes the name of a user's function, and never one of its own. */
export function quotedCalls(sql: string, dialect: DialectName): string[] {
  const tokens = tokenize(sql, dialect);
  const calls = tokens.filter(({ type, end }, index) => {
    const next = tokens[index + 1];
    // `WITH "t"("a") AS` and `AS "t"("a")` name columns.
    const isAlias = ["with", "recursive", "as", ")"].some((at) => isToken(tokens[index - 1], at));
    return type === "name" && isToken(next, "(") && next?.start === end && !isAlias;
  });
  return [...new Set(calls.map(({ value }) => value))];
}
