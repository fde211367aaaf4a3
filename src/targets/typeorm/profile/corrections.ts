// What `@Reconcile()` is given on the engines whose catalogs need more than it does by itself.
import type { ColumnType, Column, DialectName, Table } from "../../../schema/types";
import type { SupportFile } from "../context";

export interface Correction {
  readonly file: SupportFile;
  readonly name: string;
  isNeeded(table: Table): boolean;
}

/** Oracle's `VARCHAR2(20 CHAR)`. */
export function countsCharacters({ native }: ColumnType): boolean {
  return /\(\d+ char\)$/.test(native);
}

const hasUnnamed = (...parts: readonly { readonly name?: string }[]): boolean =>
  parts.some(({ name }) => name === undefined);

const systemNames: Correction = {
  file: "system-names",
  name: "systemNames",
  // A unique key of one column is compared as a mark on that column.
  isNeeded: ({ foreignKeys, checks, indexes, uniques }) =>
    hasUnnamed(
      ...foreignKeys,
      ...checks,
      ...indexes,
      ...uniques.filter((key) => key.columns.length > 1),
    ),
};

function isMisreadInOracle({ type, default: value }: Column): boolean {
  const { kind, name, native, precision } = type;
  return (
    countsCharacters(type) ||
    kind === "xml" ||
    (kind === "other" && !/rowid|bfile/.test(name)) ||
    (kind === "interval" && native !== "interval year to month") ||
    // It may have been declared as INTEGER.
    precision === 38 ||
    (value?.kind === "expression" && /nextval|"\(/i.test(value.sql))
  );
}

/** In the order in which they must run. */
export const corrections: Readonly<Partial<Record<DialectName, readonly Correction[]>>> = {
  mssql: [
    {
      file: "sql-server",
      name: "compactDates",
      isNeeded: ({ columns }) =>
        columns.some(
          ({ default: value, type }) => value?.kind === "literal" && type.name.includes("date"),
        ),
    },
    systemNames,
  ],
  oracle: [
    {
      file: "oracle-dictionary",
      name: "oracleColumns",
      isNeeded: ({ columns }) => columns.some(isMisreadInOracle),
    },
    {
      file: "oracle-dictionary",
      name: "oracleKeys",
      isNeeded: ({ primaryKey, uniques, checks }) =>
        hasUnnamed(...(primaryKey ? [primaryKey] : []), ...uniques, ...checks),
    },
    systemNames,
  ],
};
