import { isToken, splitTokens, tokenize } from "../../schema/sql-tokens";
import type { Options, Table, Write } from "../../schema/types";
import { compact } from "../../support/collections";
import type { ViewRow } from "./queries";
import { withoutDatabase } from "./reported-sql";
import { queryIn } from "./show-create";
import { sourcesOfColumns } from "./view-columns";

/** Adds what only a view has. `statement` is its SHOW CREATE VIEW, if the account may see that. */
export function asView(
  table: Table,
  row: ViewRow,
  statement: string | undefined,
  database: string | null,
): Table {
  // The catalog shows an emoji as `?`, and leaves out a string's character set.
  const isGarbled =
    row.definition?.includes("?") || /[ (,]_(?!utf8)[a-z\d]+ ?(0x|X?')/.test(statement ?? "");
  const sql = statement && isGarbled ? queryIn(statement) : row.definition;
  const sources = sql ? sourcesOfColumns(sql) : undefined;
  // Without the SQL, it is for the server to refuse a column.
  const isPlain = table.columns.map((_, index) => !sources || !!sources[index]?.column);
  const accepts = row.updatable === "YES" ? writesOf(sql ?? "", isPlain) : [];
  return compact<Table>({
    ...table,
    columns: table.columns.map((column, index) =>
      accepts.length > 0 && isPlain[index] ? { ...column, writable: true } : column,
    ),
    definition: sql ? withoutDatabase(sql, database) : undefined,
    viewOptions: optionsOf(row, statement),
    accepts: accepts.length > 0 ? accepts : undefined,
  });
}

function writesOf(sql: string, isPlain: readonly boolean[]): Write[] {
  const [, from = []] = splitTokens(tokenize(sql, "mysql"), "from");
  const [tables = []] = splitTokens(from, "where");
  const isJoin = tables.some((token) => isToken(token, "join") || isToken(token, "straight_join"));
  const paths = sourcesOfColumns(sql).map(({ path }) => path);
  const takesRows = isPlain.every(Boolean) && new Set(paths).size === paths.length;
  return [
    ...(takesRows ? (["insert"] as const) : []),
    ...(isPlain.includes(true) ? (["update"] as const) : []),
    ...(isJoin ? [] : (["delete"] as const)),
  ];
}

function optionsOf(row: ViewRow, statement = ""): Options | undefined {
  const all = {
    algorithm: /^CREATE ALGORITHM=(MERGE|TEMPTABLE)/.exec(statement)?.[1],
    check_option: row.check_option === "NONE" ? undefined : row.check_option,
    security: row.security === "INVOKER" ? row.security : undefined,
  };
  const options = Object.entries(all).flatMap(([name, value]) =>
    value ? [[name, value.toLowerCase()] as const] : [],
  );
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}
