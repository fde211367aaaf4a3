import { each, portableValues, type ValueProfile, type ValueType } from "../../mapping/values";
import type { DialectName } from "../../schema/types";

/** The conversions of the runtime, in templates/classes/codecs.ts. */
export type Codec =
  | "unknown"
  | "text"
  | "integer"
  | "number"
  | "bigint"
  | "decimal"
  | "boolean"
  | "bit"
  | "date"
  | "time"
  | "interval"
  | "timestamp"
  | "binary"
  | "json";

export const values: ValueProfile = {
  ...portableValues,
  // A plain type that the user asks for is converted to, so that it holds at run time too.
  offers: (stored) =>
    stored === "json" ? [] : ["number", "bigint", "boolean", "string", "Date", "unknown"],
  offersForArrays: true,
};

/** The values that JSON holds as text. */
export const textInJson: readonly ValueType[] = ["bigint", "Date", "Uint8Array"];

type Written = Readonly<Partial<Record<Codec, ValueType>>>;

const usual: Written = {
  boolean: "boolean",
  bit: "Uint8Array",
  bigint: "string",
  date: "Date",
  timestamp: "Date",
};

/** What `toRow` gives the driver for a new value. With any other codec, that is the value itself. */
export const written: Readonly<Record<DialectName, Written>> = {
  postgres: usual,
  mysql: { ...usual, boolean: "number" },
  sqlite: { boolean: "number", bigint: "bigint", ...each(["date", "timestamp", "json"], "string") },
  mssql: { ...usual, time: "Date", json: "string" },
  oracle: { ...usual, bigint: "bigint" },
};
