import { isToken, textOf, tokenize } from "../../schema/sql-tokens";
import type { DialectName } from "../../schema/types";

/**
 * A schema's own SQL without a last comment or semicolon, which would end the statement around it.
 * `undefined` if it would reach beyond its place in some other way.
 */
export function enclosedSql(sql: string, dialect: DialectName): string | undefined {
  const tokens = tokenize(sql, dialect);
  while (isToken(tokens.at(-1), ";")) tokens.pop();
  let depth = 0;
  for (const { type, value } of tokens) {
    if (type !== "symbol") continue;
    depth += value === "(" ? 1 : value === ")" ? -1 : 0;
    // A quote by itself was never closed, and a backslash starts a command of the client.
    if (depth < 0 || /[;'"`\\]/.test(value)) return undefined;
  }
  return depth === 0 && tokens.length > 0 ? textOf(tokens, sql) : undefined;
}
