// What the judge needs of an engine. It reads the catalog itself: our reader cannot see what it
// fails to read.
export type Family =
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "date"
  | "time"
  | "interval"
  | "json"
  | "bytes"
  | "bits"
  | "shape"
  | "set"
  | "enum"
  | "char"
  | "text"
  | "other";

export interface StoredColumn {
  name: string;
  /** Of the elements, for an array. */
  family: Family;
  isArray?: boolean;
  isNullable: boolean;
  isComputed: boolean;
}

export interface StoredTable {
  schema: string;
  name: string;
  isView: boolean;
  columns: StoredColumn[];
}

/** A stored value in hexadecimal, which no driver or character set alters. */
export type Cell = string | null;

/** Runs one statement, and gives its rows. */
export type Sql = (statement: string) => Promise<any[]>;

export interface EngineRules {
  /** The tables and views that can be read, without partitions and the engine's own. */
  tables(sql: Sql): Promise<StoredTable[]>;
  /** A query for the name of each table that has a trigger. */
  triggered: string;
  quote(name: string): string;
  /** SQL for the cell of `expression`. */
  cell(expression: string, column: StoredColumn): string;
  joined(texts: string[]): string;
  /** SQL that stores the cell again. */
  literal(cell: string, column: StoredColumn): string;
  plain(cell: string, column: StoredColumn): string | Buffer;
  /** Statements after which a row can be deleted although others refer to it, and their undoing. */
  unlinked: [string, string];
  defaultRow: string;
}

export const textOf = (cell: string) => Buffer.from(cell, "hex").toString();

export const familyBy = (patterns: Partial<Record<Family, RegExp>>, type: string) =>
  (Object.entries(patterns).find(([, pattern]) => pattern.test(type))?.[0] ?? "other") as Family;

/** Gathers rows of `schema`, `table` and `isView`, each with one column or none. */
export function tablesFrom(rows: any[], columnOf: (row: any) => StoredColumn) {
  const tables = new Map<string, StoredTable>();
  for (const row of rows) {
    const { schema = "", table: name } = row;
    const key = `${schema}\0${name}`;
    if (!tables.has(key))
      tables.set(key, { schema, name, isView: Number(row.isView) > 0, columns: [] });
    if (row.name !== null) tables.get(key)!.columns.push(columnOf(row));
  }
  return [...tables.values()];
}
