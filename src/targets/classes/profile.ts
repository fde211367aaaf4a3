import { portableValues, type ValueProfile, type ValueType } from "../../mapping/values";
import { booleanWords, type BooleanWords, type DialectName, type Epoch } from "../../schema/types";
import { each } from "../../support/collections";

/** The runtime's conversion, in templates/classes/codecs.ts, for each value. */
export const codecs = {
  string: "text",
  number: "number",
  bigint: "bigint",
  boolean: "boolean",
  Date: "timestamp",
  Uint8Array: "binary",
  json: "json",
  ...each(["point", "circle"], "point"),
} as const;

/** The kinds of column whose text has a conversion of its own. */
export const textCodecs = {
  ...each(["decimal", "money"], "decimal"),
  ...each(["time", "timetz"], "time"),
  date: "date",
  interval: "interval",
} as const;

type Named<Table> = Table[keyof Table];
export type Codec =
  | Named<typeof codecs>
  | Named<typeof textCodecs>
  | Epoch
  | BooleanWords
  | "integer"
  | "bit"
  | "box"
  | "dateOrZero"
  | "shape"
  | "unknown";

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
  ...each(["date", "dateOrZero"], "Date"),
  timestamp: "Date",
};

/** What `toRow` gives the driver for a new value. With any other codec, that is the value itself. */
export const written: Readonly<Record<DialectName, Written>> = {
  postgres: usual,
  mysql: { ...usual, boolean: "number" },
  sqlite: {
    ...each(["boolean", "seconds", "milliseconds", "julianDays"], "number"),
    bigint: "bigint",
    ...each(["date", "timestamp", "json", ...booleanWords], "string"),
  },
  mssql: { ...usual, time: "Date", json: "string" },
  oracle: { ...usual, bigint: "bigint" },
};
