import { isUtf8 } from "node:buffer";
import { isToken, tokenize, unwrapSql } from "../../schema/sql-tokens";
import type { Server } from "./server";

/** An expression from the catalog, as it was written. */
export function readSql(reported: string, server: Server): string {
  return unwrapSql(server.escapesSql ? unescaped(reported) : reported, "mysql");
}

const escapes: Readonly<Record<string, string>> = { 0: "\0", n: "\n", r: "\r", Z: "\x1a" };

/** MySQL 8 escapes an expression's bytes once more, `_utf8mb4\'a\'`, and may take them for Latin-1. */
function unescaped(reported: string): string {
  const sql = reported.replace(
    /\\(['\\0nrZ])/g,
    (_, character: string) => escapes[character] ?? character,
  );
  const bytes = Buffer.from(sql, "latin1");
  return bytes.toString("latin1") === sql && isUtf8(bytes) ? bytes.toString() : sql;
}

const beforeObjects = ["from", "join", "straight_join", "nextval", "lastval"];

/** The server qualifies tables, sequences and functions, and the database's name differs by machine. */
export function withoutDatabase(sql: string, database: string | null): string {
  const tokens = tokenize(sql, "mysql");
  let result = "";
  let copied = 0;
  for (const [index, token] of tokens.entries()) {
    const dot = tokens[index + 1];
    if (token.type !== "name" || token.value !== database || !dot || !isToken(dot, ".")) continue;
    // A table may be named like the database, so `a`.`b` alone could be a column.
    const before = tokens.slice(Math.max(0, index - 64), index).findLast((at) => !isToken(at, "("));
    const isObject =
      beforeObjects.some((word) => isToken(before, word)) ||
      [".", "("].some((symbol) => isToken(tokens[index + 3], symbol));
    if (isToken(before, ".") || !isObject) continue;
    result += sql.slice(copied, token.start);
    copied = dot.end;
  }
  return result + sql.slice(copied);
}
