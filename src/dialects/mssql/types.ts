import { isBinary, isNumeric, isTimestamp } from "../../schema/column-type";
import type { ColumnType, TypeKind } from "../../schema/types";
import type { DriverValue } from "../dialect";
import {
  areWholeNumbers,
  joinTypeSpelling,
  kindsByName,
  sizeOf,
  splitTypeSpelling,
} from "../type-spelling";

const clrTypes = ["geography", "geometry", "hierarchyid"];

// `timestamp`, the old name of `rowversion`, is left out: whoever writes it means a point in time.
const kinds = kindsByName({
  boolean: ["bit"],
  tinyint: ["tinyint"],
  smallint: ["smallint"],
  integer: ["int"],
  bigint: ["bigint"],
  real: ["real"],
  double: ["float"],
  decimal: ["decimal", "numeric"],
  money: ["money", "smallmoney"],
  char: ["char", "nchar"],
  varchar: ["varchar", "nvarchar"],
  text: ["text", "ntext"],
  uuid: ["uniqueidentifier"],
  xml: ["xml"],
  date: ["date"],
  time: ["time"],
  timestamp: ["datetime2", "datetime", "smalldatetime"],
  timestamptz: ["datetimeoffset"],
  binary: ["binary", "rowversion"],
  varbinary: ["varbinary"],
  blob: ["image"],
  json: ["json"],
  other: ["sql_variant", "vector", ...clrTypes],
});

const aliases = new Map([
  ["integer", "int"],
  ["dec", "decimal"],
  ["double precision", "float"],
  ["character", "char"],
  ["character varying", "varchar"],
  ["national character", "nchar"],
  ["national character varying", "nvarchar"],
]);

export const typeNames: readonly string[] = [...kinds.keys(), ...aliases.keys(), "sysname"];

export function parseType(spelling: string): ColumnType | undefined {
  const split = splitTypeSpelling(spelling);
  if (!split) return undefined;
  if (split.name === "sysname" && split.args.length === 0) return parseType("nvarchar(128)");
  const name = aliases.get(split.name) ?? split.name;
  const kind = kinds.get(name);
  if (!kind) return undefined;

  if (isVarying(kind) && split.args.join() === "max") {
    return { kind: kind === "varchar" ? "text" : "blob", name, native: `${name}(max)` };
  }
  if (name === "vector") return { kind, name, native: joinTypeSpelling(split) };
  if (!areWholeNumbers(split.args) || split.args.some((arg) => arg.startsWith("-"))) {
    return undefined;
  }
  if (name === "float" && split.args.length === 1) {
    return parseType(Number(split.args[0]) <= 24 ? "real" : "float");
  }
  const args = settledArguments(name, kind, split.args.map(Number))?.map(String);
  if (!args) return undefined;
  const type = { kind, name, native: joinTypeSpelling({ name, args }), ...sizeOf(kind, args) };
  if (name === "rowversion") return { ...type, length: 8 };
  return name === "tinyint" ? { ...type, unsigned: true } : type;
}

function isVarying(kind: TypeKind): boolean {
  return kind === "varchar" || kind === "varbinary";
}

/** The types whose argument is the digits of a second's fraction. */
export function takesFraction(name: string): boolean {
  return name === "time" || name === "datetime2" || name === "datetimeoffset";
}

/** One spelling for equal types. `undefined` if the type does not take these arguments. */
function settledArguments(name: string, kind: TypeKind, args: number[]): number[] | undefined {
  const [first, second] = args;
  if (kind === "decimal") return [first ?? 18, second ?? 0];
  if (second !== undefined) return undefined;
  if (kind === "char" || name === "binary") return [first ?? 1];
  // The server would take a bare `varchar` for varchar(1), which nobody means.
  if (isVarying(kind)) return first === undefined ? undefined : args;
  if (takesFraction(name)) return first === 7 ? [] : args;
  return first === undefined ? args : undefined;
}

export function driverValue({ kind, name }: ColumnType): DriverValue {
  if (kind === "boolean") return { type: "boolean" };
  if (kind === "money" || (isNumeric(kind) && kind !== "bigint")) return { type: "number" };
  if (kind === "date" || kind === "time" || isTimestamp(kind)) return { type: "Date" };
  if (isBinary(kind) || clrTypes.includes(name)) return { type: "Buffer" };
  // tedious asks for neither JSON nor vector support, so the server sends both as text.
  return { type: kind !== "other" || name === "vector" ? "string" : "unknown" };
}
