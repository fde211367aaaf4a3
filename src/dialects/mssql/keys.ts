import { unwrapSql } from "../../schema/sql-tokens";
import type { Check, ForeignKey, Index, Key, ReferentialAction, Table } from "../../schema/types";
import { byPosition, compact, expectFound, groupBy } from "../../support/collections";
import type { CheckRow, ForeignKeyRow, IndexRow } from "./queries";

/** The names of a table's columns by id, without the internal ones. */
export type ColumnNames = ReadonlyMap<number, string>;

const methods: ReadonlyMap<number, string> = new Map([
  [3, "xml"],
  [4, "spatial"],
  [5, "columnstore"],
  [6, "columnstore"],
  [7, "hash"],
  [8, "vector"],
  [9, "json"],
]);

/** A primary key and a unique constraint are each a row of sys.indexes too. */
export function keysAndIndexes(
  rows: readonly IndexRow[],
  names: ColumnNames,
): Pick<Table, "primaryKey" | "uniques" | "indexes"> {
  let primaryKey: Key | undefined;
  const uniques: Key[] = [];
  const indexes: Index[] = [];
  for (const group of groupBy(rows, (row) => row.index_id).values()) {
    const first = expectFound(group[0], "an index's row");
    const index = toIndex(first, group, names);
    if (!index) continue;
    const key = compact({
      name: index.name,
      columns: index.parts.flatMap((part) => part.column ?? []),
    });
    if (first.is_primary_key) primaryKey = key;
    else if (first.is_unique_constraint && !first.is_disabled) uniques.push(key);
    else indexes.push(index);
  }
  return { primaryKey, uniques, indexes };
}

function toIndex(first: IndexRow, rows: IndexRow[], names: ColumnNames): Index | undefined {
  rows.sort((a, b) => a.key_ordinal - b.key_ordinal || a.index_column_id - b.index_column_id);
  // Ordinal 0 marks included and partitioning columns, and all columns of an index with no order.
  const isOrdered = rows.some((row) => row.key_ordinal > 0);
  const parts = rows.filter((row) => (isOrdered ? row.key_ordinal > 0 : names.has(row.column_id)));
  if (parts.length === 0 || parts.some((row) => !names.has(row.column_id))) return undefined;
  const include = rows.flatMap((row) =>
    isOrdered && row.is_included_column ? (names.get(row.column_id) ?? []) : [],
  );
  // With its filter hidden from the login, a unique index must not pass for a key.
  const isFilterHidden = first.has_filter && first.filter_definition === null;
  return compact({
    name: nameOf(first),
    parts: parts.map((row) =>
      compact({ column: names.get(row.column_id), descending: row.is_descending_key || undefined }),
    ),
    unique: (first.is_unique && !isFilterHidden) || undefined,
    where: first.filter_definition ? unwrapSql(first.filter_definition, "mssql") : undefined,
    method: methods.get(first.type),
    include: include.length > 0 ? include : undefined,
    disabled: first.is_disabled || undefined,
  });
}

/** Leaves out the keys whose other end the login may not see. */
export function toForeignKeys(
  rows: readonly ForeignKeyRow[],
  names: ColumnNames,
  schemaName: (id: number) => string,
): ForeignKey[] {
  return [...groupBy(byPosition(rows), (row) => row.name).values()].flatMap((group) => {
    const first = expectFound(group[0], "a foreign key's row");
    const columns = group.flatMap((row) => names.get(row.column_id) ?? []);
    const referencedColumns = group.flatMap((row) => row.target_column ?? []);
    const isWhole = columns.length === group.length && referencedColumns.length === group.length;
    if (!isWhole || first.target_schema_id === null || first.target_table === null) return [];
    return compact({
      name: nameOf(first),
      columns,
      references: { schema: schemaName(first.target_schema_id), name: first.target_table },
      referencedColumns,
      onDelete: toAction(first.on_delete),
      onUpdate: toAction(first.on_update),
      notValidated: first.is_not_trusted || undefined,
    });
  });
}

function toAction(description: string): ReferentialAction {
  return description.toLowerCase().replace("_", " ") as ReferentialAction;
}

export function toChecks(rows: readonly CheckRow[]): Check[] {
  return rows.flatMap((row) => {
    if (row.definition === null) return [];
    const notValidated = row.is_disabled || row.is_not_trusted || undefined;
    return compact({ name: nameOf(row), sql: unwrapSql(row.definition, "mssql"), notValidated });
  });
}

/** A name that the server made up ends in digits that differ from one database to the next. */
function nameOf(row: { name: string; is_system_named: boolean | null }): string | undefined {
  return row.is_system_named ? undefined : row.name;
}
