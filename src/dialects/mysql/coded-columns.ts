// A `tinyint(1)` is a boolean by custom, but it holds -128 to 127, and some schemas use that.
import { allowedValuesOf } from "../../schema/allowed-values";
import { isToken, literalOf, tokenize, type Token } from "../../schema/sql-tokens";
import { groupBy, indexBy } from "../../support/collections";
import type { ColumnRow } from "./queries";
import type { Catalog } from "./read-catalog";
import { readSql } from "./reported-sql";
import { tableKeyOf, type TableKeyed } from "./session";
import { sourcesOfColumns } from "./view-columns";

/** The `tinyint(1)` columns that the schema shows to hold other values than 0 and 1. */
export function codedColumns(catalog: Catalog): Set<ColumnRow> {
  const flags = catalog.columns.filter((row) => row.type === "tinyint(1)");
  const checksOf = groupBy(catalog.checks, tableKeyOf);
  const isChecked = (row: ColumnRow): boolean =>
    (checksOf.get(tableKeyOf(row)) ?? []).some(({ condition }) =>
      allowsCodes(readSql(condition, catalog.server), row.name.toLowerCase()),
    );
  const placeOf = (table: TableKeyed, name: string): string =>
    `${tableKeyOf(table)}\0${name.toLowerCase()}`;
  const numbers = new Set(
    catalog.columns
      .filter(({ type }) => /^tinyint(?!\(1\))/.test(type))
      .map((row) => placeOf(row, row.name)),
  );
  const toNumbers = new Set(
    catalog.foreignKeys
      .filter((key) =>
        numbers.has(
          placeOf({ schema: key.target_schema, table: key.target_table }, key.target_column),
        ),
      )
      .map((key) => placeOf(key, key.column)),
  );
  const coded = new Set(
    flags.filter(
      (row) =>
        isCode(row.default) ||
        /auto_increment/i.test(row.extra) ||
        isChecked(row) ||
        toNumbers.has(placeOf(row, row.name)),
    ),
  );
  if (coded.size === 0) return coded;

  // Their values reach the columns of foreign keys and views.
  const byPlace = indexBy(flags, (row) => placeOf(row, row.name));
  const views = indexBy(catalog.views, tableKeyOf);
  for (const source of coded) {
    for (const key of catalog.foreignKeys) {
      const target = { schema: key.target_schema, table: key.target_table };
      const child = byPlace.get(placeOf(key, key.column));
      if (child && byPlace.get(placeOf(target, key.target_column)) === source) coded.add(child);
    }
    for (const row of flags) {
      const sql = views.get(tableKeyOf(row))?.definition;
      if (!sql?.includes(`\`${source.table}\``)) continue;
      if (sourcesOfColumns(sql)[row.position - 1]?.column === source.name) coded.add(row);
    }
  }
  return coded;
}

function isCode(value: string | null | undefined): boolean {
  return /^-?\d+$/.test(value ?? "") && value !== "0" && value !== "1";
}

function allowsCodes(sql: string, column: string): boolean {
  const listed = allowedValuesOf({ sql }, "mysql");
  if (listed) return listed.column.toLowerCase() === column && listed.values.some(isCode);
  const tokens = tokenize(sql, "mysql").filter((at) => !isToken(at, "(") && !isToken(at, ")"));
  return tokens.some(
    ({ type, value }, index) =>
      type === "name" &&
      value.toLowerCase() === column &&
      limitsIn(tokens.slice(index + 1)).some(isCode),
  );
}

/** The last values that a comparison lets pass: 2 for `< 3`, and 0 and 5 for `between 0 and 5`. */
function limitsIn([operator, ...rest]: readonly Token[]): (string | undefined)[] {
  const numberAt = (index: number): string | undefined =>
    literalOf(rest.slice(index, index + (isToken(rest[index], "-") ? 2 : 1)));
  if (isToken(operator, "between")) {
    return [numberAt(0), numberAt(rest.findIndex((token) => isToken(token, "and")) + 1)];
  }
  const step = isToken(operator, "<") ? -1 : isToken(operator, ">") ? 1 : 0;
  if (step === 0) return isToken(operator, "=") ? [numberAt(0)] : [];
  return [isToken(rest[0], "=") ? numberAt(1) : String(Number(numberAt(0)) + step)];
}
