// A target that describes a driver's rows never sees a value before the driver has changed it.
import type { Field, RowModel } from "../model/types";
import { isTimestamp } from "../schema/column-type";
import { placeOf } from "../schema/names";
import type { Table } from "../schema/types";
import type { Mapping } from "./mapping";
import type { RowMapping } from "./rows";

interface Loss {
  /** The option that says how the driver is set. Whoever gives it has made the choice. */
  readonly option: "bigint" | "arrays" | "date" | "timestamp";
  readonly effect: string;
  affects(field: Field, mapping: RowMapping, row?: RowModel): boolean;
}

const losses = {
  longIntegers: {
    option: "bigint",
    effect: "rounds whole numbers beyond 2^53",
    affects: (field, mapping) =>
      field.column.type.kind === "bigint" && mapping.value(field).type === "number",
  },
  longDecimals: {
    option: "arrays",
    effect: "rounds the decimals in an array to 15 digits",
    affects(field, mapping) {
      const { kind, precision = Infinity } = field.column.type;
      const { type, dimensions } = mapping.value(field);
      return kind === "decimal" && precision > 15 && type === "number" && dimensions > 0;
    },
  },
  zeroDates: {
    option: "date",
    effect: "reads the date 0000-00-00 as a day in 1899",
    affects: (field) => field.column.type.kind === "date" && hasZeroDefault(field),
  },
  zeroTimestamps: {
    option: "timestamp",
    effect: "reads 0000-00-00 00:00:00 as an invalid Date, and writes that as NULL,",
    affects: (field) => isTimestamp(field.column.type.kind) && hasZeroDefault(field),
  },
  microsecondKeys: {
    option: "timestamp",
    effect: "cuts a timestamp to milliseconds, so that a key that was read may find no row,",
    affects: (field, mapping, row) =>
      !!row?.primaryKey.includes(field.column.name) && isCutByDate(field, mapping),
  },
} satisfies Record<string, Loss>;

/** Whether the column has finer times than the Date that it is given as. */
export function isCutByDate(field: Field, mapping: Mapping): boolean {
  const { type } = field.column;
  if (!isTimestamp(type.kind) || mapping.dialect.driverValue(type).type !== "Date") return false;
  return (type.precision ?? mapping.facts.impliedFraction(type)) > 3;
}

function hasZeroDefault({ default: given }: Field): boolean {
  return given?.kind === "literal" && /^\d{4}-(00|\d\d-00)/.test(String(given.value));
}

/** Whether the driver, as the options describe it, can change the field's values in this way. */
export function hasLoss(
  name: keyof typeof losses,
  field: Field,
  mapping: RowMapping,
  row?: RowModel,
): boolean {
  const { option, affects }: Loss = losses[name];
  return mapping.options[option] === undefined && !field.customType && affects(field, mapping, row);
}

/** One warning for each loss that the schema foretells. */
export function warnOfInexactDriver(mapping: RowMapping): void {
  const { rows, dialect } = mapping.model;
  warnOfShortFloats(mapping);
  for (const name of Object.keys(losses) as (keyof typeof losses)[]) {
    const { option, effect } = losses[name];
    const places = rows.flatMap((row) =>
      row.fields
        .filter((field) => hasLoss(name, field, mapping, row))
        .map(({ column }) => placeOf(row.table, dialect, column.name)),
    );
    if (places.length === 0) continue;
    mapping.warn(
      "inexact-driver",
      `By default the driver ${effect} in ${someOf(places)}. Set the driver to keep them whole, and say how with the option \`${option}\`.`,
    );
  }
}

/** A row that is written back whole then stores another number. */
export function warnOfShortFloats({ model, facts, warn }: Mapping): void {
  if (!facts.features.has("shortFloats")) return;
  const places = model.schema.tables.flatMap((table) =>
    table.columns
      .filter(
        ({ type }) => table.kind === "table" && type.kind === "real" && type.scale === undefined,
      )
      .map(({ name }) => placeOf(table, model.dialect, name)),
  );
  if (places.length === 0) return;
  warn(
    "inexact-driver",
    `A query gives only six digits of the FLOAT in ${someOf(places)}. Write back only the columns that you have changed, or read with the driver's \`execute\`.`,
  );
}

function someOf(places: readonly string[]): string {
  return (
    places.slice(0, 3).join(", ") + (places.length > 3 ? ` and ${places.length - 3} more` : "")
  );
}

/** An edited point keeps its row's SRID, but a point that is copied to a new row cannot. */
export function warnOfLostSrid(table: Table, field: Field, mapping: Mapping): void {
  const { name, type } = field.column;
  if (field.customType || type.name !== "point" || !mapping.isShape(type)) return;
  if (type.srid !== undefined) return;
  mapping.warn(
    "inexact-driver",
    `The driver drops a point's SRID, so a new row gets the SRID 0 in ${placeOf(table, mapping.model.dialect, name)}. If it should have another, declare that on the column.`,
  );
}
