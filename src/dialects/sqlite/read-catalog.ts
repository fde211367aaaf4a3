import type { Database } from "better-sqlite3";
import { messageOf, quoted, type Warn } from "../../support/problems";

export interface ObjectRow {
  type: "table" | "view" | "index" | "trigger";
  name: string;
  table: string;
  sql: string | null;
}

export interface TableRow {
  name: string;
  type: "table" | "view" | "virtual" | "shadow";
  without_rowid: number;
  strict: number;
}

export interface ColumnRow {
  table: string;
  name: string;
  type: string;
  not_null: number;
  default: string | null;
  key_position: number;
  /** 1: a virtual table's hidden column; 2: computed; 3: computed and stored. */
  hidden: number;
}

export interface ForeignKeyRow {
  table: string;
  id: number;
  column: string;
  target: string;
  target_column: string | null;
  on_delete: string;
  on_update: string;
}

export interface IndexRow {
  table: string;
  name: string;
  unique: number;
  origin: "c" | "u" | "pk";
  column: string | null;
  descending: number;
  collation: string;
}

export interface Catalog {
  readonly objects: readonly ObjectRow[];
  readonly tables: readonly TableRow[];
  readonly shadowTables: readonly string[];
  readonly columns: readonly ColumnRow[];
  readonly foreignKeys: readonly ForeignKeyRow[];
  readonly indexes: readonly IndexRow[];
}

const objectsQuery = 'SELECT type, name, tbl_name AS "table", sql FROM sqlite_schema';

const tablesQuery = `
  SELECT name, type, wr AS without_rowid, strict FROM pragma_table_list
  WHERE schema = 'main' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'`;

// Each takes a JSON list of table names.
const columnsQuery = `
  SELECT t.value AS "table", c.name, c.type, c."notnull" AS not_null, c.dflt_value AS "default",
    c.pk AS key_position, c.hidden
  FROM json_each(?) t, pragma_table_xinfo(t.value) c WHERE c.hidden <> 1 ORDER BY t.key, c.cid`;

const foreignKeysQuery = `
  SELECT t.value AS "table", k.id, k."from" AS "column", k."table" AS target,
    k."to" AS target_column, k.on_delete, k.on_update
  FROM json_each(?) t, pragma_foreign_key_list(t.value) k ORDER BY t.key, k.id, k.seq`;

const indexesQuery = `
  SELECT t.value AS "table", i.name, i."unique", i.origin, c.name AS "column",
    c."desc" AS descending, c.coll AS collation
  FROM json_each(?) t, pragma_index_list(t.value) i, pragma_index_xinfo(i.name) c
  WHERE c.key ORDER BY t.key, i.seq, c.seqno`;

export function readCatalog(database: Database, warn: Warn): Catalog {
  const forTables = <Row>(query: string, tables: readonly TableRow[]): Row[] =>
    database.prepare<[string], Row>(query).all(JSON.stringify(tables.map(({ name }) => name)));

  // A view on a dropped table, or a virtual table whose module is absent, fails the whole query.
  function readColumns(tables: readonly TableRow[]): ColumnRow[] {
    try {
      return forTables(columnsQuery, tables);
    } catch (error) {
      const [first] = tables;
      if (!first || tables.every((table) => table.type === "table")) throw error;
      if (tables.length === 1) {
        warn("unreadable-table", `${quoted(first.name)} is left out: ${messageOf(error)}.`);
        return [];
      }
      const half = tables.length >> 1;
      return [...readColumns(tables.slice(0, half)), ...readColumns(tables.slice(half))];
    }
  }

  // One transaction sees one state of the schema.
  return database.transaction((): Catalog => {
    const objects = database.prepare<[], ObjectRow>(objectsQuery).all();
    const all = database.prepare<[], TableRow>(tablesQuery).all();
    const tables = all.filter((table) => table.type !== "shadow");
    const stored = tables.filter((table) => table.type === "table");
    return {
      objects,
      tables,
      shadowTables: all.filter((table) => table.type === "shadow").map(({ name }) => name),
      columns: withoutFalseBlobs(readColumns(tables), tables, database),
      foreignKeys: forTables(foreignKeysQuery, stored),
      indexes: forTables(indexesQuery, stored),
    };
  })();
}

/**
 * SQLite reports BLOB for a view's column whose values may have any type. Compiling a query on the
 * view, which is never run, shows whether a column declared as a blob is behind it.
 */
function withoutFalseBlobs(
  columns: ColumnRow[],
  tables: readonly TableRow[],
  database: Database,
): ColumnRow[] {
  const views = new Set(tables.filter(({ type }) => type === "view").map(({ name }) => name));
  const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  return columns.map((row) => {
    if (row.type !== "BLOB" || !views.has(row.table)) return row;
    const [origin] = database
      .prepare(`SELECT ${quote(row.name)} FROM ${quote(row.table)}`)
      .columns();
    return /blob/i.test(origin?.type ?? "") ? row : { ...row, type: "" };
  });
}
