import type { Check, Column, ForeignKey, Index, Key, Schema, Table } from "../schema/types";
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
  /** What an ORM needs to find before it creates these tables. */
  needsOf?(schema: Schema): Need[];
  /** All that follows the column's name. */
  column(column: Column, table: Table, warn: Warn): string;
  /** Default: the standard clause. */
  primaryKey?(table: Table, warn: Warn): string;
  /** Default: the standard clause. */
  unique?(key: Key, table: Table): string;
  /** Whether `column` or `tableItems` writes this check. */
  writesCheck?(check: Check, table: Table): boolean;
  /** Items of CREATE TABLE that follow the keys. */
  tableItems?(table: Table): string[];
  /** Default: the standard clauses, without NO ACTION. */
  actions?(key: ForeignKey): string[];
  /** What follows the closing bracket of CREATE TABLE. */
  tableOptions?(table: Table): string[];
  /** The action of ALTER TABLE that adds a check or foreign key and leaves the rows unchecked. */
  unvalidatedCheck?(sql: string, constraint: Pick<Check, "notEnforced">): string;
  /** Statements that follow those of a table or view. */
  completion?(table: Table): string[];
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
  viewClauses?(view: Table): ViewClauses;
  readonly comments: CommentSyntax;
  /** The functions that some SQL calls and that only the source database has. */
  missingFunctions?(sql: string): string[];
  /** The SQL that the engine printed, in a form that makes it print the same again. */
  restated?(sql: string): string;
}

export interface Need {
  readonly kind:
    | "extension"
    | "type"
    | "collation"
    | "sequence"
    | "function"
    | "sql_mode that allows the zero default of";
  readonly name: string;
}

/** What stands before VIEW, after the name, and after the query. */
export interface ViewClauses {
  readonly modifiers?: string;
  readonly settings?: string;
  readonly end?: string;
}

export interface CommentSyntax {
  /** The text as the engine can keep it on this kind of object. */
  fit(text: string, on: Table["kind"] | "column" | "view column"): string;
  /** Absent where comments are part of CREATE TABLE. */
  statement?(text: string, table: Table, column?: Column): string;
  /** The engine has none, so they are written as comments of the script. */
  readonly inScript?: true;
}
