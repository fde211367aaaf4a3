import { isBinary, isNumeric } from "../../schema/column-type";
import type { ColumnType, TypeKind } from "../../schema/types";
import type { DriverValue } from "../dialect";
import {
  areWholeNumbers,
  joinTypeSpelling,
  kindsByName,
  sizeOf,
  splitTypeSpelling,
} from "../type-spelling";

// SQLite takes any name. These are the ones whose intent is plain.
const kinds = kindsByName({
  boolean: ["boolean", "bool"],
  tinyint: ["tinyint"],
  smallint: ["smallint", "int2"],
  integer: ["integer", "int", "mediumint", "int4"],
  bigint: ["bigint", "int8", "unsigned big int"],
  double: ["real", "double", "double precision", "float"],
  decimal: ["decimal", "numeric"],
  money: ["money"],
  char: ["char", "character", "nchar", "native character"],
  varchar: ["varchar", "nvarchar", "character varying", "varying character"],
  text: ["text", "clob"],
  uuid: ["uuid"],
  date: ["date"],
  time: ["time"],
  timestamp: ["datetime", "timestamp"],
  timestamptz: ["timestamptz"],
  blob: ["blob"],
  json: ["json"],
});

export const typeNames: readonly string[] = [...kinds.keys()];

export function parseType(spelling: string): ColumnType | undefined {
  const split = splitTypeSpelling(spelling);
  const kind = split && kinds.get(split.name);
  if (!split || !kind || !areWholeNumbers(split.args)) return undefined;
  return { kind, name: split.name, native: joinTypeSpelling(split), ...sizeOf(kind, split.args) };
}

export function unlistedType(spelling: string): ColumnType {
  const native = spelling.trim().replace(/\s+/g, " ").toLowerCase();
  return { kind: kindByAffinity(native), name: native.replace(/\s*\(.*/, ""), native };
}

/** SQLite's own rules, in its order. */
function kindByAffinity(name: string): TypeKind {
  // These hold `int` by accident, and their values are text or bytes.
  if (/point|interval/.test(name)) return "other";
  if (name.includes("int")) return name.includes("big") ? "bigint" : "integer";
  if (/char|clob|text/.test(name)) return "text";
  if (/blob|binary|bytea/.test(name)) return "blob";
  return /real|floa|doub/.test(name) ? "double" : "other";
}

export function driverValue({ kind, epoch, words }: ColumnType): DriverValue {
  if (words) return { type: "string" };
  if (epoch || kind === "boolean" || kind === "money" || isNumeric(kind)) return { type: "number" };
  if (isBinary(kind)) return { type: "Buffer" };
  return { type: kind === "other" ? "unknown" : "string" };
}
