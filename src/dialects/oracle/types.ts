import { isNumeric, isTimestamp } from "../../schema/column-type";
import type { ColumnType, TypeKind } from "../../schema/types";
import type { DriverValue } from "../dialect";
import { joinTypeSpelling, kindsByName, splitTypeSpelling } from "../type-spelling";

const kinds = kindsByName({
  boolean: ["boolean"],
  real: ["binary_float"],
  double: ["binary_double", "float"],
  decimal: ["number"],
  char: ["char", "nchar"],
  varchar: ["varchar2", "nvarchar2"],
  text: ["clob", "nclob", "long"],
  xml: ["xmltype"],
  // A DATE holds a time of day, to the second.
  timestamp: ["date", "timestamp"],
  timestamptz: ["timestamp with time zone", "timestamp with local time zone"],
  interval: ["interval year to month", "interval day to second"],
  varbinary: ["raw"],
  blob: ["blob", "long raw"],
  json: ["json"],
  other: ["rowid", "urowid", "bfile", "vector"],
});

// Oracle reads INTEGER and SMALLINT as 38 digits and a bare DECIMAL as a whole number, and never
// reports those names. They are left out, so that in a schema file they keep their portable meaning.
const sizedAliases = new Map([
  ["decimal", "number"],
  ["numeric", "number"],
  ["varchar", "varchar2"],
  ["character varying", "varchar2"],
  ["character", "char"],
]);

export const typeNames: readonly string[] = [...kinds.keys()];

export function parseType(spelling: string): ColumnType | undefined {
  if (/^\s*interval\s/i.test(spelling)) return parseInterval(spelling);
  const split = splitTypeSpelling(spelling);
  if (!split) return undefined;
  const name = (split.args.length > 0 && sizedAliases.get(split.name)) || split.name;
  const kind = kinds.get(name);
  if (!kind) return undefined;
  const args = split.args.join();

  if (name === "number") return parseNumber(args);
  if (kind === "char" || kind === "varchar" || name === "raw") return parseSized(kind, name, args);
  if (name === "vector") return { kind, name, native: joinTypeSpelling(split) };
  if (args === "" || args === impliedArguments.get(name)) return { kind, name, native: name };
  if (!impliedArguments.has(name) || !/^(0|[1-9]\d{0,3})$/.test(args)) return undefined;
  const type = { kind, name, native: name.replace(/^\w+/, `$&(${args})`) };
  return isTimestamp(kind) ? { ...type, precision: Number(args) } : type;
}

const impliedArguments = new Map([
  ["float", "126"],
  ["urowid", "4000"],
  ["timestamp", "6"],
  ["timestamp with time zone", "6"],
  ["timestamp with local time zone", "6"],
]);

function parseNumber(args: string): ColumnType | undefined {
  const name = "number";
  // With neither precision nor scale it holds any decimal, and not only whole numbers.
  if (args === "" || args === "*") return { kind: "decimal", name, native: name };
  const match = /^(\*|[1-9]\d?)(?:,(0|-?[1-9]\d{0,2}))?$/.exec(args);
  if (!match) return undefined;
  const precision = match[1] === "*" ? 38 : Number(match[1]);
  const scale = Number(match[2] ?? 0);
  const native = scale === 0 ? `number(${precision})` : `number(${precision},${scale})`;
  const kind = scale === 0 ? wholeNumberKind(precision) : "decimal";
  return { kind, name, native, precision, scale };
}

/**
 * NUMBER(10) and NUMBER(19) are how 32-bit and 64-bit integers are declared in Oracle. Every value
 * of theirs is exact as a `number` and a `bigint`; `precision` tells that they reach a little further.
 */
function wholeNumberKind(digits: number): TypeKind {
  if (digits <= 4) return "smallint";
  if (digits <= 10) return "integer";
  return digits <= 19 ? "bigint" : "decimal";
}

function parseSized(kind: TypeKind, name: string, args: string): ColumnType | undefined {
  const match = /^([1-9]\d{0,4})(?:\s+(byte|char))?$/.exec(args || (kind === "char" ? "1" : ""));
  if (!match) return undefined;
  const [, length, unit] = match;
  if (unit && name !== "char" && name !== "varchar2") return undefined;
  const native = `${name}(${length}${unit === "char" ? " char" : ""})`;
  return { kind, name, native, length: Number(length) };
}

function parseInterval(spelling: string): ColumnType | undefined {
  const words = spelling.toLowerCase().match(/\w+|\S/g) ?? [];
  const match = /^interval (year|day)(?: \( (\d) \))? to (month|second)(?: \( (\d) \))?$/.exec(
    words.join(" "),
  );
  const [, from, digits = "2", to, fraction = "6"] = match ?? [];
  const name = `interval ${from} to ${to}`;
  if (!kinds.has(name) || (to === "month" && match?.[4])) return undefined;
  const leading = `interval ${from}${digits === "2" ? "" : `(${digits})`} to ${to}`;
  if (fraction === "6") return { kind: "interval", name, native: leading };
  return { kind: "interval", name, native: `${leading}(${fraction})`, precision: Number(fraction) };
}

export function driverValue({ kind, name }: ColumnType): DriverValue {
  if (kind === "boolean" || kind === "json") return { type: kind };
  if (isNumeric(kind)) return { type: "number" };
  if (isTimestamp(kind)) return { type: "Date" };
  if (name === "raw" || name === "long raw") return { type: "Buffer" };
  const isString =
    kind === "char" || kind === "varchar" || ["long", "xmltype", "rowid", "urowid"].includes(name);
  // LOBs, intervals, vectors and object types come as instances of the driver's own classes.
  return { type: isString ? "string" : "unknown" };
}
