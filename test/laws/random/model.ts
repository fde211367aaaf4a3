import type { Choice } from "./choices";
import type { Names } from "./names";
import type { ColumnPlan, Plan, ReferencePlan, TablePlan } from "./plan";
import type { Type } from "./types";

// What a plan resolves to. `name` is as the catalog has it, and `sql` as a statement spells it.

export interface Column {
  name: string;
  sql: string;
  type: Type;
  role: "key" | "reference" | "plain" | "generated" | "stamp";
  nullable: boolean;
  /** A literal for each row. */
  cells: string[];
  /** Whether every value is one of the type's ordinary ones. */
  isTame: boolean;
  default?: string;
  /** Stands for the type in a column that the engine numbers or computes. */
  declaration?: string;
  /** Whether the INSERT leaves the column to the engine. */
  isOmitted?: boolean;
  plan?: ColumnPlan;
}

export interface ForeignKey {
  columns: Column[];
  parent: Table;
  targets: Column[];
  /** Whether the parent is created after the child. */
  isForward: boolean;
  plan: ReferencePlan;
}

export type Shape =
  "plain" | "partitioned" | "inherited" | "elsewhere" | "versioned" | "temporal" | "strict";

export interface Table {
  name: string;
  sql: string;
  shape: Shape;
  columns: Column[];
  key: Column[];
  uniques: Column[][];
  foreignKeys: ForeignKey[];
  rowCount: number;
  columnNames: Names;
  plan: TablePlan;
}

export interface Schema {
  tables: Table[];
  /** Of tables, views, indexes and constraints alike. */
  names: Names;
  engine: Engine;
  plan: Plan;
}

export interface NumberedKey {
  type: Type;
  declaration: string;
  name?: string;
  first?: bigint;
  isOmitted?: boolean;
}

export interface Engine {
  quote(name: string): string;
  /** Those of most columns. The first is an integer, and the second a text. */
  commonTypes: Type[];
  types: Type[];
  stampType: Type;
  shapes: Shape[];
  /** Whether a partitioned table can be at either end of a foreign key. */
  linksPartitions: boolean;
  /** Whether every text equals itself with spaces at its end. */
  padsText?: true;
  /** What follows the name of the usual numbered key. */
  numbering: string;
  numberedKey(table: Table, schema: Schema): NumberedKey;
  /** Other types that can refer to the ordinary values of `type`. */
  referringTypes(type: Type): string[];
  /** Conditions, in the engine's own words, that every value of the column meets. */
  conditions(column: Column): (string | false)[];
  /** What follows the expression of a generated column. */
  storage(source: Column, choice: Choice): string;
  /** The statements that a type or value needs first, by a part of its spelling. */
  prerequisites: Record<string, string>;
  statements(schema: Schema): string[];
}

/** The rows that a foreign key can point at: the others lie in a table that inherits. */
export const ownRowCount = (table: Table) =>
  table.shape === "inherited" ? Math.ceil(table.rowCount / 2) : table.rowCount;

export const plainColumns = (table: Table) => table.columns.filter(({ role }) => role === "plain");
