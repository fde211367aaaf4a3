import { isInteger, isNumeric } from "../../schema/column-type";
import { unwrapSql } from "../../schema/sql-tokens";
import type { Column, ColumnDefault, ColumnType } from "../../schema/types";
import { compact, expectFound } from "../../support/collections";
import type { ColumnDetailRow, ColumnRow } from "./catalog-rows";
import { parsePostgresDefault } from "./defaults";
import type { Catalog } from "./read-catalog";
import { identitySettings } from "./sequences";
import type { UserTypes } from "./user-types";

/** Columns are filled in key by key: there are too many to copy each through `compact`. */
type Draft = { -readonly [Key in keyof Column]: Column[Key] };

/** Each table's columns by position. A dropped column leaves a hole. */
export type ColumnsByTable = ReadonlyMap<number, readonly (Column | undefined)[]>;

export function readColumns(catalog: Catalog, userTypes: UserTypes): ColumnsByTable {
  const typeOf = typeReader(catalog, userTypes);
  const tables = new Map<number, (Draft | undefined)[]>();
  for (const row of catalog.columns) {
    let columns = tables.get(row.table);
    if (!columns) tables.set(row.table, (columns = []));
    columns[row.position] = { name: row.name, type: typeOf(row), nullable: !row.not_null };
  }
  const at = (row: { table: number | null; position: number | null }): Draft | undefined =>
    tables.get(row.table ?? 0)?.[row.position ?? 0];

  const details = new Map(catalog.columnDetails.map((row) => [at(row), row]));
  for (const [column, row] of details) if (column) addDetails(column, row);
  const sequences = new Map(catalog.sequences.map((row) => [at(row), row.sql_name]));
  const defaultOf = defaultReader();
  for (const row of catalog.expressions) {
    const column = at(row);
    if (!column || row.sql === null) continue;
    const generated = details.get(column)?.generated;
    if (generated) {
      const stored = generated === "s" || undefined;
      column.computed = compact({ sql: unwrapSql(row.sql, "postgres"), stored });
    } else if (isSerial(column, row.sql, sequences.get(column))) column.generated = "serial";
    else {
      const value = defaultOf(row.sql, column.type);
      if (value) column.default = value;
      // DEFAULT NULL says something only where it overrides a domain's default.
      else if (userTypes.hasDefault(column.type))
        column.default = { kind: "expression", sql: "NULL" };
      if (isUnusual(row.sql, column)) column.spelledDefault = row.sql;
    }
  }
  for (const row of catalog.sequences) {
    const column = row.is_identity ? at(row) : undefined;
    if (column) Object.assign(column, identitySettings(row));
  }
  for (const column of catalog.unvalidatedNotNulls.map(at)) {
    if (column) Object.assign(column, { nullable: true, refusesNewNulls: true });
  }
  for (const column of catalog.writableColumns.map(at)) if (column) column.writable = true;
  for (const row of catalog.comments) {
    const column = at(row);
    if (column) column.comment = row.text;
  }
  return tables;
}

function addDetails(column: Draft, { dimensions, identity, collation }: ColumnDetailRow): void {
  const { type } = column;
  if (dimensions > 1 && type.dimensions) {
    column.type = { ...type, dimensions: type.dimensions + dimensions - 1 };
  }
  if (identity) column.generated = identity === "a" ? "always" : "identity";
  if (collation !== null) column.collation = collation;
}

/** A NULL that the catalog keeps, or a constant with brackets, quotes or a size that it does not need. */
function isUnusual(sql: string, { default: value, type }: Column): boolean {
  if (value?.kind !== "literal") return !value;
  if (/\d\)[\w [\]]*$/.test(sql)) return true;
  const isNumber = isNumeric(type.kind) && !type.dimensions;
  return isNumber ? !/^([\d.]+$|'(-[\d.]+|\d+)'::)/.test(sql) : !/^('|true$|false$)/.test(sql);
}

function isSerial({ type }: Column, sql: string, ownSequence: string | undefined): boolean {
  if (ownSequence === undefined || !isInteger(type.kind) || type.dimensions) return false;
  return sql === `nextval('${ownSequence.replaceAll("'", "''")}'::regclass)`;
}

/** An array has one dimension here. */
function typeReader(
  { spellings }: Catalog,
  { resolve }: UserTypes,
): (row: ColumnRow) => ColumnType {
  const types = new Map<number, Map<number, ColumnType>>();
  for (const { type_oid, modifier, spelling } of spellings) {
    const byModifier = types.get(type_oid) ?? new Map<number, ColumnType>();
    types.set(type_oid, byModifier.set(modifier, resolve(type_oid, spelling, 1)));
  }
  return (row) => expectFound(types.get(row.type_oid)?.get(row.modifier), "a column's type");
}

/** Most defaults repeat, so each is parsed once. */
function defaultReader(): (sql: string, type: ColumnType) => ColumnDefault | undefined {
  const parsed = new Map<ColumnType, Map<string, ColumnDefault | undefined>>();
  return (sql, type) => {
    let bySql = parsed.get(type);
    if (!bySql) parsed.set(type, (bySql = new Map()));
    if (!bySql.has(sql)) bySql.set(sql, parsePostgresDefault(sql, type));
    return bySql.get(sql);
  };
}
