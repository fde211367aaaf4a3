import { dialect } from "./dialect";
import { fromBase64, toBase64, toBuffer } from "./bytes";
import {
  bindTimestamp,
  isDate,
  looksLikeZeroDate,
  readDate,
  readInterval,
  readTime,
  readTimestamp,
  specialText,
  writeDate,
  writeTime,
  writeTimestamp,
  zeroDate,
  type Epoch,
} from "./times";
import { refuse } from "./refuse";
import { bindShape, keepingSrid, readShape, unwritable } from "./shapes";

export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** Converts one kind of value. `read` throws rather than change a value. */
export interface Codec<T = unknown> {
  read(raw: unknown): T;
  /** As the driver would give it. `original` is what it gave before the value changed. */
  write?(value: T, original?: unknown): unknown;
  /** As the driver takes it, where that is another form. */
  bind?(value: T, binding: Binding): unknown;
  /** An element of an array that came as text. Default: `read`. */
  parse?(text: string): T;
  /** Between the elements of an array, where that is no comma. */
  readonly delimiter?: string;
  toJSON?(value: T): unknown;
  /** Default: `read`. */
  fromJSON?(json: unknown): T;
}

interface Binding {
  field: { table: string; column?: string };
  /** The result of `write`. */
  row: unknown;
  /** The value that was read, if any. */
  before: unknown;
  isUnchanged: boolean;
}

const decimalText = /^-?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const driverHasRounded =
  "an exact number (select it as text, or have the driver return strings or bigints)";

/** A double holds any 15 digits exactly. */
function fitsDouble(text: string): boolean {
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  return decimalText.test(text) && (digits.length <= 15 || String(Number(text)) === text);
}

function readNumber(raw: unknown): number {
  if (typeof raw === "number") return raw;
  const isText = typeof raw === "string" || typeof raw === "bigint";
  const isExact = fitsDouble(String(raw)) || String(Number(raw)) === String(raw);
  return isText && isExact ? Number(raw) : refuse(raw, "a number");
}

function readInteger(raw: unknown): number {
  const value = readNumber(raw);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : refuse(raw, "a safe integer");
}

function readBigInt(raw: unknown): bigint {
  if (typeof raw === "number" && !Number.isSafeInteger(raw)) refuse(raw, driverHasRounded);
  return /^-?\d+$/.test(String(raw)) ? BigInt(String(raw)) : refuse(raw, "an integer");
}

function readBoolean(raw: unknown): boolean {
  const text = String(ArrayBuffer.isView(raw) ? (raw as Uint8Array).join() : raw);
  if (/^(1|t|true)$/i.test(text)) return true;
  return /^(0|f|false)$/i.test(text) ? false : refuse(raw, "a boolean");
}

function readText(raw: unknown): string {
  if (isDate(raw)) return raw.toISOString();
  const isText = typeof raw === "string" || typeof raw === "number" || typeof raw === "bigint";
  return isText ? String(raw) : refuse(raw, "text");
}

function readDecimal(raw: unknown): string {
  // SQLite stores the double itself. Elsewhere a long one is the driver's rounding.
  if (typeof raw !== "number" || dialect === "sqlite") return readText(raw);
  if (!Object.is(Number(raw.toPrecision(15)), raw)) refuse(raw, driverHasRounded);
  return String(raw).includes("e")
    ? raw.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 })
    : String(raw);
}

function readBytes(raw: unknown): Uint8Array {
  return ArrayBuffer.isView(raw) ? (raw as Uint8Array) : refuse(raw, "binary data");
}

function copyJson(value: unknown): unknown {
  return typeof value === "object" ? JSON.parse(JSON.stringify(value)) : value;
}

/** The numbers that show `JSON.parse` to have rounded them. */
function roundedIn(json: unknown): number[] {
  if (typeof json === "object" && json !== null) return Object.values(json).flatMap(roundedIn);
  const isHuge = typeof json === "number" && Math.abs(json) > Number.MAX_SAFE_INTEGER;
  return isHuge && Number(json.toPrecision(15)) - json !== 0 ? [json] : [];
}

function timestamp(epoch?: Epoch): Codec {
  return codec({
    read: (raw) => readTimestamp(raw, epoch),
    write: (value, original) => writeTimestamp(value, original, epoch),
    bind: (value, { row }) => bindTimestamp(value, row),
    toJSON: (value) => specialText(value) ?? value.toISOString(),
    fromJSON(json) {
      // A copy has forgotten the text, whose form is JSON's and not the database's.
      const value = readTimestamp(json, epoch);
      return Number.isNaN(+value) ? value : new Date(value);
    },
  });
}

const date: Codec<string> = {
  read: readDate,
  write: writeDate,
  // mysql2 would move a Date to its own time zone, where it can be another day.
  bind: (value, { row }) => (dialect === "mysql" ? value : row),
};

function words(yes: string, no: string): Codec {
  return codec({ read: readBoolean, write: (value) => (value ? yes : no) });
}

export function point(srid?: number): Codec {
  return codec({
    read: readShape,
    bind: (value, { field, before }) =>
      dialect === "mysql" && srid === undefined && before !== undefined
        ? keepingSrid(value, field.column ?? "")
        : bindShape(value, srid),
  });
}

const jsonIsText = dialect === "sqlite" || dialect === "mssql";

function codec<T>(definition: Codec<T>): Codec {
  return definition;
}

export const codecs = {
  unknown: codec({ read: (raw) => raw }),
  text: codec({ read: readText }),
  box: codec({ read: readText, delimiter: ";" }),
  integer: codec({ read: readInteger }),
  number: codec({
    read: readNumber,
    // JSON would turn NaN and Infinity into null.
    toJSON: (value) => (Number.isFinite(value) ? value : String(value)),
    parse: Number,
    // pg would drop the sign.
    bind: (value, { row }) => (dialect === "postgres" && Object.is(value, -0) ? "-0" : row),
  }),
  bigint: codec({
    read: readBigInt,
    write(value) {
      if (dialect === "postgres" || dialect === "mssql") return String(value);
      if (Number.isSafeInteger(Number(value))) return Number(value);
      return dialect === "mysql" ? String(value) : value;
    },
    toJSON: String,
  }),
  decimal: codec({
    read: readDecimal,
    write: (value) =>
      dialect === "postgres" || dialect === "mysql" || !fitsDouble(value) ? value : Number(value),
  }),
  boolean: codec({
    read: readBoolean,
    write: (value) => (dialect === "mysql" || dialect === "sqlite" ? Number(value) : value),
  }),
  "t/f": words("t", "f"),
  "T/F": words("T", "F"),
  "true/false": words("true", "false"),
  "True/False": words("True", "False"),
  "TRUE/FALSE": words("TRUE", "FALSE"),
  bit: codec({ read: readBoolean, write: (value) => toBuffer(Uint8Array.of(Number(value))) }),
  date: codec(date),
  dateOrZero: codec({
    ...date,
    read: (raw) => (looksLikeZeroDate(raw) ? zeroDate : readDate(raw)),
  }),
  time: codec({ read: readTime, write: writeTime }),
  interval: codec({ read: readInterval }),
  timestamp: timestamp(),
  seconds: timestamp("seconds"),
  milliseconds: timestamp("milliseconds"),
  julianDays: timestamp("julianDays"),
  point: point(),
  shape: codec({
    read: (raw) => raw,
    bind: (value, { field }) => unwritable(value, `${field.table}.${field.column}`),
  }),
  binary: codec({
    read: readBytes,
    write: toBuffer,
    parse: (text) => Uint8Array.from(text.match(/[\da-f]{2}/g) ?? [], (hex) => parseInt(hex, 16)),
    toJSON: toBase64,
    fromJSON: (json) => fromBase64(readText(json)),
  }),
  json: codec({
    read(raw) {
      // SQLite stores a document that is a number as one.
      if (typeof raw === "bigint") return readNumber(raw);
      return jsonIsText && typeof raw === "string" ? (JSON.parse(raw) as unknown) : raw;
    },
    write: (value) => (jsonIsText ? JSON.stringify(value) : value),
    bind(value, { row, before, isUnchanged }) {
      if (jsonIsText && isUnchanged) return row;
      const rounded = new Set(roundedIn(before));
      const kept = roundedIn(value).find((number) => rounded.has(number));
      return kept ? refuse(kept, "no number that reading has rounded") : JSON.stringify(value);
    },
    parse: (text) => JSON.parse(text) as unknown,
    toJSON: copyJson,
    fromJSON: copyJson,
  }),
};
