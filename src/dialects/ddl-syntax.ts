import type { Column, ForeignKey, Index, Schema, Table } from "../schema/types";
import type { Warn } from "../support/problems";
import type { Facts } from "./facts";

/** How an engine's CREATE statements differ. Each has one, in its `ddl.ts`. None has a semicolon. */
export interface DdlSyntax {
  readonly facts: Facts;
  /** Lines at the top of the script, for the engine's own client. */
  readonly settings?: readonly string[];
  /** The line that follows each statement. */
  readonly separator?: string;
  /** The schemas, extensions, types and sequences that the tables need. */
  prerequisites(schema: Schema, warn: Warn): string[];
  /** All that follows the column's name. */
  column(column: Column, table: Table, warn: Warn): string;
  /** Default: the standard clause. */
  primaryKey?(table: Table, warn: Warn): string;
  /** Default: the standard clauses, without NO ACTION. */
  actions?(key: ForeignKey): string[];
  /** What follows the closing bracket of CREATE TABLE. */
  tableOptions?(table: Table): string[];
  /** The action of ALTER TABLE that adds a check and leaves the rows unchecked. */
  unvalidatedCheck?(check: string): string;
  /** A statement, or with `indexesAreInline` an item of CREATE TABLE. */
  index(index: Index, table: Table): string;
  /** For the kinds of index that need settings which a Schema does not hold. */
  refusesIndex?(index: Index): boolean;
  /** Why the engine cannot index these columns or expressions. */
  indexObstacle?(index: Index, table: Table): string | undefined;
  readonly indexesAreInline?: true;
  readonly namesIndexesItself?: true;
  /** Such an engine takes a foreign key to a table that is not there yet, and adds none later. */
  readonly referencesAhead?: true;
  /** Whether a view's SQL, as the engine reports it, lacks the names of its columns. */
  readonly listsViewColumns?: true;
  readonly comments: CommentSyntax;
  /** The functions that some SQL calls and that only the source database has. */
  missingFunctions?(sql: string): string[];
}

export interface CommentSyntax {
  /** The text as the engine can keep it on this kind of object. */
  fit(text: string, on: Table["kind"] | "column" | "view column"): string;
  /** Absent where comments are part of CREATE TABLE. */
  statement?(text: string, table: Table, column?: Column): string;
  /** The engine has none, so they are written as comments of the script. */
  readonly inScript?: true;
}
