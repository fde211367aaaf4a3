import type { Column, ColumnType, Schema, Table } from "../schema/types";
import type { Warn } from "../support/problems";
import type { Facts } from "./facts";

/** What the generator needs to know of an engine. Its driver loads only in `introspect`. */
export interface Dialect {
  /** Whether a connection string is meant for this engine. */
  recognizes(connection: string): boolean;
  introspect(connection: string, options: IntrospectOptions): Promise<Schema>;
  /**
   * Reads one of the engine's own types in any letter case, without `[]`. Parsing the result's
   * `native` gives the same result again, which is what makes a snapshot lossless.
   */
  parseType(spelling: string): ColumnType | undefined;
  /** A type that `parseType` does not know: an extension's, a user's, or a free-form one. */
  unlistedType(spelling: string): ColumnType;
  /** The names that `parseType` knows, for suggestions. */
  readonly typeNames: readonly string[];
  /** What the driver hands out for a column, with its default settings. */
  driverValue(type: ColumnType): DriverValue;
  /** The columns that the engine may send as 64-bit integers, although their type is another. */
  widenedColumns?(table: Table): readonly Column[];
  readonly facts: Facts;
}

export interface IntrospectOptions {
  /** Empty: the dialect's default. */
  readonly schemas: readonly string[];
  /** Where relative paths start. */
  readonly cwd: string;
  /** Passed to the driver over what the connection string says, such as `ssl`. */
  readonly driverOptions?: Readonly<Record<string, unknown>>;
  readonly warn: Warn;
}

export interface DriverValue {
  readonly type:
    | "string"
    | "number"
    | "boolean"
    | "Date"
    | "Buffer"
    | "json"
    | "interval"
    | "point"
    | "circle"
    | "unknown";
  /** Absent too for an array that the driver leaves as text. */
  readonly dimensions?: number;
}
