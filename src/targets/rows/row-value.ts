import type { RowOptions } from "../../config/target-options";
import type { DriverValue } from "../../dialects/dialect";
import { dialectNamed } from "../../dialects/registry";
import type { Field } from "../../model/types";
import { isInteger, isTimestamp } from "../../schema/column-type";
import type { ColumnType, DialectName } from "../../schema/types";

export type ValueType = DriverValue["type"] | "bigint" | "numberOrBigint";

/** A column's value in a row. */
export interface RowValue {
  readonly type: ValueType;
  readonly dimensions: number;
  /** An array that the driver leaves as text. */
  readonly isArrayText: boolean;
  /** Whether the value is one of the field's `values`. */
  readonly isListed: boolean;
  /**
   * What the column's default shows to be among its dates: pg gives `infinity` as a number, and
   * mysql2 gives `0000-00-00` as an invalid Date.
   */
  readonly oddDate: "infinity" | "zero" | undefined;
}

/** What the driver hands out for a field, as the application has set it up. */
export function rowValueOf(field: Field, dialect: DialectName, settings: RowOptions): RowValue {
  const { type: column } = field.column;
  const { type: usual, dimensions = 0 } = dialectNamed(dialect).driverValue(column);
  // pg has a parser of its own for each array type, which the usual settings leave alone.
  const type = column.dimensions ? usual : (settingFor(column, dialect, settings) ?? usual);
  const isArrayText = column.dimensions !== undefined && dimensions === 0;
  const isListed = field.values !== undefined && column.kind !== "set" && !isArrayText;
  const oddDate = type === "Date" && dimensions === 0 ? oddDateOf(field) : undefined;
  return { type, dimensions, isArrayText, isListed, oddDate };
}

function oddDateOf({ default: value }: Field): RowValue["oddDate"] {
  const text = value?.kind === "literal" ? String(value.value) : "";
  return /^-?infinity$/i.test(text)
    ? "infinity"
    : text.startsWith("0000-00-00")
      ? "zero"
      : undefined;
}

function settingFor(
  { kind }: ColumnType,
  dialect: DialectName,
  settings: RowOptions,
): ValueType | undefined {
  // better-sqlite3 has one switch for all integers, and a whole decimal is stored as an integer.
  if (dialect === "sqlite" && settings.bigint === "bigint") {
    if (isInteger(kind) || kind === "boolean") return "bigint";
    if (kind === "decimal" || kind === "money") return "numberOrBigint";
  }
  if (kind === "json") return settings.json === "parsed" ? "json" : settings.json;
  if (kind === "bigint" || kind === "decimal" || kind === "date") return settings[kind];
  return isTimestamp(kind) ? settings.timestamp : undefined;
}
