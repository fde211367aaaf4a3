// A target that describes a driver's rows never sees a value before the driver has changed it.
import type { Field, RowModel } from "../model/types";
import { isTimestamp } from "../schema/column-type";
import { placeOf } from "../schema/names";
import type { RowMapping } from "./rows";

interface Loss {
  /** The option that says how the driver is set. Whoever gives it has made the choice. */
  readonly option: "bigint" | "arrays" | "date" | "timestamp";
  readonly effect: string;
  affects(field: Field, row: RowModel, mapping: RowMapping): boolean;
}

const losses: readonly Loss[] = [
  {
    option: "bigint",
    effect: "rounds whole numbers beyond 2^53",
    affects: (field, _, mapping) =>
      field.column.type.kind === "bigint" && mapping.value(field).type === "number",
  },
  {
    option: "arrays",
    effect: "rounds the decimals in an array to 15 digits",
    affects(field, _, mapping) {
      const { kind, precision = Infinity } = field.column.type;
      const { type, dimensions } = mapping.value(field);
      return kind === "decimal" && precision > 15 && type === "number" && dimensions > 0;
    },
  },
  {
    option: "date",
    effect: "reads the date 0000-00-00 as a day in 1899",
    affects: ({ column, default: given }) =>
      column.type.kind === "date" && given?.kind === "literal" && /-00/.test(String(given.value)),
  },
  {
    option: "timestamp",
    effect: "cuts a timestamp to milliseconds, so that a key that was read may find no row,",
    affects(field, { primaryKey }, mapping) {
      const { name, type } = field.column;
      if (!isTimestamp(type.kind) || !primaryKey.includes(name)) return false;
      const digits = type.precision ?? mapping.facts.impliedFraction(type);
      return digits > 3 && mapping.value(field).type === "Date";
    },
  },
];

/** One warning for each loss that the schema foretells. */
export function warnOfInexactDriver(mapping: RowMapping): void {
  const { rows, dialect } = mapping.model;
  for (const { option, effect, affects } of losses) {
    if (mapping.options[option] !== undefined) continue;
    const places = rows.flatMap((row) =>
      row.fields
        .filter((field) => !field.customType && affects(field, row, mapping))
        .map(({ column }) => placeOf(row.table, dialect, column.name)),
    );
    if (places.length === 0) continue;
    const more = places.length > 3 ? ` and ${places.length - 3} more` : "";
    mapping.warn(
      "inexact-driver",
      `By default the driver ${effect} in ${places.slice(0, 3).join(", ")}${more}. Set the driver to keep them whole, and say how with the option \`${option}\`.`,
    );
  }
}
