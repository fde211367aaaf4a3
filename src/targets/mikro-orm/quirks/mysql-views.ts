// MySQL prints `db`.`table`.`column` but `alias`.`column`, and MikroORM drops one qualifier before
// it compares. The Schema has no database name, so a space keeps the table's name from being it.
// Needed for MikroORM 7.
import { isToken, tokenize } from "../../../schema/sql-tokens";
import type { DialectName } from "../../../schema/types";

export function comparableDefinition(sql: string, dialect: DialectName): string {
  if (dialect !== "mysql") return sql;
  const tokens = tokenize(sql, dialect);
  const aliases = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    if (token.type === "name" && (before?.type === "name" || isToken(before, ")")))
      aliases.add(token.value);
  }
  let result = "";
  let copied = 0;
  for (const [index, { type, value, end }] of tokens.entries()) {
    const isQualifier = type === "name" && isToken(tokens[index + 1], ".");
    const isInner = isToken(tokens[index - 1], ".") || isToken(tokens[index + 3], ".");
    const isSource = isToken(tokens[index - 1], "from") || isToken(tokens[index - 1], "join");
    if (!isQualifier || isInner || isSource || aliases.has(value)) continue;
    result += `${sql.slice(copied, end)} `;
    copied = end;
  }
  return result + sql.slice(copied);
}
