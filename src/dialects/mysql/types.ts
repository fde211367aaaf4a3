import { isBinary, isInteger, isNumeric } from "../../schema/column-type";
import { literalOf, splitTokens, tokenize } from "../../schema/sql-tokens";
import type { ColumnType } from "../../schema/types";
import { compact } from "../../support/collections";
import type { DriverValue } from "../dialect";
import {
  areWholeNumbers,
  joinTypeSpelling,
  kindsByName,
  sizeOf,
  splitTypeSpelling,
} from "../type-spelling";

const kinds = kindsByName({
  tinyint: ["tinyint"],
  smallint: ["smallint", "year"],
  integer: ["int", "mediumint"],
  bigint: ["bigint"],
  real: ["float"],
  double: ["double"],
  decimal: ["decimal"],
  char: ["char"],
  varchar: ["varchar"],
  text: ["tinytext", "text", "mediumtext", "longtext"],
  uuid: ["uuid"],
  date: ["date"],
  time: ["time"],
  timestamp: ["datetime"],
  timestamptz: ["timestamp"],
  binary: ["binary", "bit"],
  varbinary: ["varbinary"],
  blob: ["tinyblob", "blob", "mediumblob", "longblob"],
  json: ["json"],
  other: [
    ...["inet4", "inet6", "vector", "geometry", "point", "linestring", "polygon", "multipoint"],
    ...["multilinestring", "multipolygon", "geometrycollection", "geomcollection"],
  ],
});

const aliases = new Map([
  ["integer", "int"],
  ["numeric", "decimal"],
  ["dec", "decimal"],
  ["real", "double"],
  ["double precision", "double"],
  ["character", "char"],
  ["nchar", "char"],
  ["character varying", "varchar"],
  ["nvarchar", "varchar"],
]);

export const typeNames: readonly string[] = [...kinds.keys(), ...aliases.keys(), "boolean"];

export function parseType(spelling: string): ColumnType | undefined {
  if (/^\s*(enum|set)\s*\(/i.test(spelling)) return parseLabelledType(spelling);
  // MariaDB notes a storage format in a comment: `text /*M!100301 COMPRESSED*/`.
  const split = splitTypeSpelling(spelling.replace(/\/\*[^*]*\*\/\s*$/, ""));
  if (!split || !areWholeNumbers(split.args)) return undefined;
  if (split.name === "boolean" || split.name === "bool") return parseType("tinyint(1)");

  const [, typed = "", modifiers = ""] =
    /^(.*?)((?: (?:signed|unsigned|zerofill))*)$/.exec(split.name) ?? [];
  const name = aliases.get(typed) ?? typed;
  const kind = kinds.get(name);
  if (!kind || (modifiers && !isNumeric(kind))) return undefined;
  if ((name === "varchar" || name === "varbinary") && split.args.length === 0) return undefined;

  const zerofill = modifiers.includes("zerofill");
  const unsigned = zerofill || modifiers.includes("unsigned") || undefined;
  const isFlag =
    (name === "tinyint" && split.args[0] === "1" && !unsigned) || isBit(name, split.args);
  // MySQL 8 reports no display width where MariaDB does. It has a meaning only in these two cases.
  const args =
    isInteger(kind) && !isFlag && !zerofill ? [] : withImpliedArguments(name, split.args);
  const suffix = zerofill ? " unsigned zerofill" : unsigned ? " unsigned" : "";
  const native = joinTypeSpelling({ name, args }) + suffix;
  if (isFlag) return { kind: "boolean", name, native };
  return compact({ kind, name, native, ...sizeOf(kind, args), unsigned });
}

function isBit(name: string, args: readonly string[]): boolean {
  return name === "bit" && (args[0] ?? "1") === "1";
}

function withImpliedArguments(name: string, args: readonly string[]): readonly string[] {
  if (name === "decimal") return [args[0] ?? "10", args[1] ?? "0"];
  if (name === "char" || name === "binary" || name === "bit") return [args[0] ?? "1"];
  return /time/.test(name) && args[0] === "0" ? [] : args;
}

function parseLabelledType(spelling: string): ColumnType | undefined {
  const [keyword, , ...rest] = tokenize(spelling, "mysql");
  const values = splitTokens(rest.slice(0, -1), ",").map(literalOf);
  if (rest.at(-1)?.value !== ")" || !values.every((value) => value !== undefined)) return undefined;
  return labelledType(keyword?.value.toLowerCase() === "set" ? "set" : "enum", values);
}

export function labelledType(kind: "enum" | "set", values: readonly string[]): ColumnType {
  const labels = values.map((value) => `'${value.replace(/['\\]/g, "$&$&")}'`);
  return { kind, name: kind, native: `${kind}(${labels.join(",")})`, values };
}

export function unlistedType(spelling: string): ColumnType {
  return { kind: "other", name: spelling.replace(/\W.*/s, "").toLowerCase(), native: spelling };
}

export function driverValue({ kind, name }: ColumnType): DriverValue {
  if (name === "bit" || isBinary(kind)) return { type: "Buffer" };
  if (kind === "boolean" || (isNumeric(kind) && kind !== "decimal")) return { type: "number" };
  if (kind === "date" || kind === "timestamp" || kind === "timestamptz") return { type: "Date" };
  if (kind === "json") return { type: "json" };
  if (kind !== "other" || name.startsWith("inet")) return { type: "string" };
  return { type: name === "point" ? "point" : "unknown" };
}
