import type { Cell, EngineRules, Sql, StoredColumn, StoredTable } from "./engine";
import { mysql } from "./mysql";
import { postgres } from "./postgres";
import { sqlite } from "./sqlite";

/** A row's cells, joined by commas, with `N` for a null. */
export type Row = string;

/** The rows of each table. */
export type Snapshot = Map<StoredTable, Row[]>;

/** Cells by the names of their columns. */
export type Cells = [column: string, cell: Cell][];

export const rulesOf = { postgres, mysql, sqlite };

/** Reads and writes rows in plain SQL, on the connection of the library that is on trial. */
export class Judge {
  constructor(
    readonly rules: EngineRules,
    readonly tables: StoredTable[],
    readonly sql: Sql,
  ) {}

  /** Only PostgreSQL's tables have a schema here. */
  table({ schema, name }: { schema: string; name: string }) {
    return this.tables.find((at) => at.name === name && [schema, ""].includes(at.schema));
  }

  nameOf({ schema, name }: StoredTable) {
    return [schema, name].filter(Boolean).map(this.rules.quote).join(".");
  }

  /** SQL for a Row. */
  rowOf({ columns }: StoredTable, alias = "") {
    const cells = columns.map((column) => {
      const name = `${alias && `${alias}.`}${this.rules.quote(column.name)}`;
      return `COALESCE(${this.rules.cell(name, column)}, 'N')`;
    });
    return cells.length > 0 ? this.rules.joined(cells) : "''";
  }

  async rows(table: StoredTable): Promise<Row[]> {
    const rows = await this.sql(`SELECT ${this.rowOf(table)} AS r FROM ${this.nameOf(table)}`);
    return rows.map(({ r }) => r).sort();
  }

  async snapshot(): Promise<Snapshot> {
    const tables = this.tables.filter(({ isView }) => !isView);
    const snapshot: Snapshot = new Map(tables.map((table) => [table, []]));
    const selects = tables.map(
      (table, at) => `SELECT ${at} AS t, ${this.rowOf(table)} AS r FROM ${this.nameOf(table)}`,
    );
    // SQLite takes at most 500 in one statement.
    while (selects.length > 0) {
      for (const { t, r } of await this.sql(selects.splice(0, 200).join(" UNION ALL ")))
        snapshot.get(tables[Number(t)])!.push(r);
    }
    return snapshot;
  }

  where(table: StoredTable, row: Row) {
    return `${this.rowOf(table)} = '${row}'`;
  }

  #literal(table: StoredTable, [name, cell]: Cells[number]) {
    return cell === null ? "NULL" : this.rules.literal(cell, columnOf(table, name));
  }

  update(table: StoredTable, row: Row, cells: Cells) {
    const sets = cells.map((at) => `${this.rules.quote(at[0])} = ${this.#literal(table, at)}`);
    return this.sql(`UPDATE ${this.nameOf(table)} SET ${sets} WHERE ${this.where(table, row)}`);
  }

  insert(table: StoredTable, cells: Cells) {
    const names = cells.map(([name]) => this.rules.quote(name));
    const values = `(${names}) VALUES (${cells.map((at) => this.#literal(table, at))})`;
    const row = cells.length > 0 ? values : this.rules.defaultRow;
    return this.sql(`INSERT INTO ${this.nameOf(table)} ${row}`);
  }

  delete(table: StoredTable, ...rows: Row[]) {
    const conditions = rows.map((row) => this.where(table, row));
    return this.sql(`DELETE FROM ${this.nameOf(table)} WHERE ${conditions.join(" OR ")}`);
  }

  /** Frees a row's unique values, whatever refers to it. */
  async takeOut(table: StoredTable, row: Row) {
    const [off, on] = this.rules.unlinked;
    await this.sql(off);
    // In PostgreSQL a failed statement leaves no way to run another, and the rollback undoes it.
    await this.delete(table, row).finally(() => this.sql(on).catch(() => {}));
  }

  /** A cell for people to read. */
  show(column: StoredColumn, cell: Cell) {
    if (cell === null) return "NULL";
    const plain = this.rules.plain(cell, column);
    return (typeof plain === "string" ? `«${plain}»` : `0x${plain.toString("hex")}`).slice(0, 90);
  }
}

export const columnOf = (table: StoredTable, name: string) =>
  table.columns.find((column) => column.name === name)!;

export const cellsOf = (row: Row): Cell[] => row.split(",").map((at) => (at === "N" ? null : at));

export const cellOf = (table: StoredTable, row: Row, name: string) =>
  cellsOf(row)[table.columns.findIndex((column) => column.name === name)];
