// Whether a value in JavaScript means what the engine prints.
import { isDeepStrictEqual } from "node:util";
import type { Family } from "./engine";
import { instantsOf, intervalOf } from "./times";

export type Plain = string | Buffer | null;

export interface Context {
  family: Family;
  isArray?: boolean;
  /** The field is declared as parsed JSON, so a string is a JSON string and not JSON text. */
  isParsed?: boolean;
  /** There a fraction is a double, and a time is in UTC. Elsewhere it may be in the process's zone. */
  isSqlite?: boolean;
  /** SQLite: this value is stored as a number, whatever its column's type. */
  isNumber?: boolean;
}

export function means(value: any, stored: Plain, context: Context): boolean {
  const { family } = context;
  if (stored === null) return value === null;
  if (typeof stored !== "string") return meansBytes(value, stored, family);
  if (context.isArray) return value === stored || meansList(value, parseArray(stored), context);
  if (context.isParsed || (family === "json" && !/string|bigint/.test(typeof value)))
    return value !== undefined && isSameJson(value, parseJson(stored));
  if (value instanceof Date) return meansDate(value, stored, context);
  if (value instanceof Uint8Array) {
    const hex = Buffer.from(value).toString("hex");
    // MySQL's labels of the binary character set.
    if (family === "set" || family === "enum") return Buffer.from(value).toString() === stored;
    return family === "bits" ? String(BigInt(`0x0${hex}`)) === stored : `\\x${hex}` === stored;
  }
  switch (typeof value) {
    case "boolean":
      return value ? /^(t|true)$/i.test(stored) || Boolean(+stored) : /^(f|false|0)$/i.test(stored);
    case "bigint":
      return digitsOf(String(value)) === digitsOf(stored);
    case "number":
      return meansNumber(value, stored, context);
    case "string":
      return value === stored || meansText(value, stored, context);
  }
  if (family === "set") return Array.isArray(value) && value.join() === stored;
  if (family === "interval") return value !== null && intervalOf(value) === intervalOf(stored);
  if (family === "shape") return isDeepStrictEqual(numbersIn(value), numbersIn(stored));
  // A cube that is a point.
  if (Array.isArray(value) && stored.startsWith("(")) return `(${value.join(", ")})` === stored;
  return value?.constructor === Object && meansPairs(value, stored);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const isSameJson = (value: unknown, parsed: unknown) =>
  parsed !== undefined &&
  typeof value !== "bigint" &&
  isDeepStrictEqual(comparable(value), comparable(parsed));

/** mysql2 can give a long integer's digits as text. */
const comparable = (json: unknown) =>
  JSON.parse(JSON.stringify(json), (_, at) =>
    /^-?\d{16,}$/.test(typeof at === "string" ? at : "") ? +at : at,
  );

/** One spelling for each number: `12.50`, `$12.50` and `1.25e1` are all `125e-1`. */
export function digitsOf(text: string) {
  const parts = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text.replace(/[$,]/g, ""));
  if (!parts || !/\d/.test(text)) return text.toLowerCase();
  const [, sign, whole, fraction, exponent = "0"] = parts;
  const digits = (whole + fraction).replace(/^0+/, "");
  const significant = digits.replace(/0+$/, "");
  const power = +exponent - fraction.length + digits.length - significant.length;
  return significant ? `${sign.replace("+", "")}${significant}e${power}` : "0";
}

function meansNumber(value: number, stored: string, { family, isSqlite }: Context) {
  if (digitsOf(String(value)) === digitsOf(stored)) return true;
  if (isSqlite) return /[.e]/i.test(stored) && value === +stored;
  if (family !== "float") return false;
  // MySQL hands out six digits of a FLOAT, or as many as its type declares.
  const isSingle = Math.fround(+stored) === +stored;
  return (
    value === +stored ||
    (isSingle && (value === +(+stored).toPrecision(6) || Math.fround(value) === +stored))
  );
}

function meansText(value: string, stored: string, context: Context) {
  switch (context.family) {
    case "char":
      return value.replace(/ +$/, "") === stored.replace(/ +$/, "");
    case "json":
      return isSameJson(parseJson(value) ?? null, parseJson(stored));
    case "time":
      return value.replace(/\.0*$/, "") === stored.replace(/\.0*$/, "");
    case "interval":
      return intervalOf(value) === intervalOf(stored);
    case "date": {
      const [one, other] = [value, stored].map((text) => instantsOf(text, true)[0]);
      return Number.isFinite(one) && one === other;
    }
    case "text":
      return false;
    default:
      return /\d/.test(value) && meansNumberText(value, stored, context);
  }
}

const meansNumberText = (value: string, stored: string, context: Context) =>
  digitsOf(value) === digitsOf(stored) ||
  (String(+value) === value && meansNumber(+value, stored, context));

function meansDate(value: Date, stored: string, { isSqlite = false }: Context) {
  // In the year 9999 a double has no room for microseconds, and rounds .999999 up.
  const isCut = (instant: number) => /\.\d{3}9/.test(stored) && instant - +value === 1;
  return instantsOf(stored, isSqlite).some((instant) =>
    Number.isNaN(instant) ? Number.isNaN(+value) : Math.abs(instant - +value) < 1 || isCut(instant),
  );
}

function meansBytes(value: unknown, stored: Buffer, family: Family) {
  if (value instanceof Uint8Array) return stored.equals(value);
  if (family !== "shape" || value === null) return false;
  return isDeepStrictEqual(numbersIn(value), coordinatesOf(stored).sort());
}

/** Sorted, as the order of the axes depends on the notation. Copying a value shows the rest. */
function numbersIn(value: unknown) {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  const numbers =
    text?.replace(/^SRID=\d+;|"srid":\d+/, "").match(/-?\d[\d.]*(e[-+]?\d+)?/gi) ?? [];
  return numbers.map(Number).sort();
}

/** Of MySQL's own form: an SRID, and then well-known binary in little-endian order. */
function coordinatesOf(shape: Buffer) {
  let at = 4;
  const numbers: number[] = [];
  const count = () => shape.readUInt32LE((at += 4) - 4);
  const point = () => numbers.push(shape.readDoubleLE(at), shape.readDoubleLE((at += 16) - 8));
  const many = (read: () => unknown) => Array.from({ length: count() }, read);
  const geometry = (): unknown => {
    at++;
    const readers = [point, () => many(point), () => many(() => many(point))];
    return (readers[count() - 1] ?? (() => many(geometry)))();
  };
  geometry();
  return numbers;
}

/** An hstore. */
function meansPairs(value: object, stored: string) {
  const pairs = [...stored.matchAll(/("(?:\\.|[^"\\])*")=>("(?:\\.|[^"\\])*"|NULL)/gs)];
  const entries = pairs.map(([, key, item]) => [element(key), element(item)]);
  return (
    isDeepStrictEqual(Object.entries(value).sort(), entries.sort()) && (pairs.length > 0 || !stored)
  );
}

type List = (string | null | List)[];

function meansList(value: unknown, stored: List, context: Context): boolean {
  if (!Array.isArray(value) || value.length !== stored.length) return false;
  return stored.every((item, at) =>
    Array.isArray(item)
      ? meansList(value[at], item, context)
      : means(value[at], item, { ...context, isArray: false }),
  );
}

function element(token: string) {
  if (token === "NULL") return null;
  return token.startsWith('"') ? token.slice(1, -1).replace(/\\(.)/gs, "$1") : token;
}

export function parseArray(text: string): List {
  const open: List[] = [[]];
  // Boxes have commas inside and semicolons between.
  const token = /^\{+\(/.test(text) ? /[{}]|[^{};]+/g : /[{}]|"(?:\\.|[^"\\])*"|[^{},]+/gs;
  for (const [found] of text.replace(/^\[.*?\]=/, "").matchAll(token)) {
    if (found === "{") open.push([]);
    else if (found === "}") open.at(-2)!.push(open.pop()!);
    else open.at(-1)!.push(element(found));
  }
  return (open[0][0] ?? []) as List;
}
