// MariaDB's catalog shows a PERIOD only as a check, and WITHOUT OVERLAPS not at all.
import { closingBracket, isToken, splitTokens, tokenize } from "../../schema/sql-tokens";
import type { Key, Table } from "../../schema/types";

/** The start and end, if a check's condition has the form that a period gives it. */
export function periodColumnsIn(condition: string): string[] | undefined {
  const [start, operator, end, more] = tokenize(condition, "mysql");
  return start && end && !more && isToken(operator, "<") ? [start.value, end.value] : undefined;
}

export function withPeriod(table: Table, createTable: string): Table {
  const tokens = tokenize(createTable, "mysql");
  const open = tokens.findIndex((token) => isToken(token, "("));
  const items = splitTokens(tokens.slice(open + 1, closingBracket(tokens, open)), ",");
  const period = items.find(([first, , name]) => isToken(first, "period") && name?.type === "name");
  const [, , name, , start, , end] = period ?? [];
  if (!name || !start || !end) return table;

  const temporal = items
    .filter((item) => item.some((token) => isToken(token, "overlaps")))
    .map(([kind, , keyName]) => (isToken(kind, "primary") ? undefined : keyName?.value));
  const marked = (key: Key): Key =>
    temporal.includes(key.name) ? { ...key, temporal: true } : key;
  const sql = [start, end].map((at) => createTable.slice(at.start, at.end)).join(" < ");
  return {
    ...table,
    ...(table.primaryKey && { primaryKey: marked(table.primaryKey) }),
    uniques: table.uniques.map(marked),
    checks: [
      ...table.checks.filter((check) => check.name !== name.value),
      { name: name.value, sql, period: true },
    ],
  };
}
