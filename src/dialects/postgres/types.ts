import type { ColumnType } from "../../schema/types";
import type { DriverValue } from "../dialect";
import {
  areWholeNumbers,
  joinTypeSpelling,
  kindsByName,
  sizeOf,
  splitTypeSpelling,
} from "../type-spelling";

const ranges = ["int4", "int8", "num", "ts", "tstz", "date"].flatMap((element) => [
  `${element}range`,
  `${element}multirange`,
]);
const intervalFields = [
  ...["year", "month", "day", "hour", "minute", "second", "year to month", "day to hour"],
  ...["day to minute", "day to second", "hour to minute", "hour to second", "minute to second"],
];

const kinds = kindsByName({
  boolean: ["boolean"],
  smallint: ["smallint"],
  integer: ["integer"],
  bigint: ["bigint"],
  real: ["real"],
  double: ["double precision"],
  decimal: ["numeric"],
  money: ["money"],
  char: ["char"],
  varchar: ["varchar"],
  text: ["text", "citext", "name", "bpchar"],
  uuid: ["uuid"],
  xml: ["xml"],
  date: ["date"],
  time: ["time"],
  timetz: ["timetz"],
  timestamp: ["timestamp"],
  timestamptz: ["timestamptz"],
  interval: ["interval", ...intervalFields.map((fields) => `interval ${fields}`)],
  blob: ["bytea"],
  json: ["json", "jsonb"],
  other: [
    ...["bit", "varbit", "inet", "cidr", "macaddr", "macaddr8", "tsvector", "tsquery", "oid"],
    ...["point", "line", "lseg", "box", "path", "polygon", "circle", "pg_lsn", "jsonpath"],
    ...["hstore", "ltree", "cube", "vector", "geometry", "geography", ...ranges],
  ],
});

const aliases = new Map([
  ["bool", "boolean"],
  ["int2", "smallint"],
  ["int", "integer"],
  ["int4", "integer"],
  ["int8", "bigint"],
  ["float4", "real"],
  ["float8", "double precision"],
  ["float", "double precision"],
  ["decimal", "numeric"],
  ["character", "char"],
  ["character varying", "varchar"],
  ["bit varying", "varbit"],
  ["time without time zone", "time"],
  ["time with time zone", "timetz"],
  ["timestamp without time zone", "timestamp"],
  ["timestamp with time zone", "timestamptz"],
]);

export const typeNames: readonly string[] = [...kinds.keys(), ...aliases.keys()];

export function parseType(spelling: string): ColumnType | undefined {
  const split = splitTypeSpelling(spelling);
  if (!split) return undefined;
  if (split.name === "float" && split.args.length === 1) {
    return parseType(Number(split.args[0]) <= 24 ? "real" : "double precision");
  }
  const name = aliases.get(split.name) ?? split.name;
  const kind = kinds.get(name);
  if (!kind || (kind !== "other" && !areWholeNumbers(split.args))) return undefined;

  const args = withImpliedArguments(name, split.args);
  const size = sizeOf(name === "bit" || name === "varbit" ? "varchar" : kind, args);
  if (args.length > 0 && kind !== "other" && Object.keys(size).length === 0) return undefined;
  const native = joinTypeSpelling({ name, args });
  return { kind, name: kind === "interval" ? "interval" : name, native, ...size };
}

function withImpliedArguments(name: string, args: readonly string[]): readonly string[] {
  if ((name === "char" || name === "bit") && args.length === 0) return ["1"];
  return name === "numeric" && args.length === 1 ? [...args, "0"] : args;
}

// pg parses the arrays of these types, and hands out any other array as its text.
const parsedArrays = new Set([
  ...["boolean", "smallint", "integer", "bigint", "real", "double precision", "numeric", "money"],
  ...["char", "bpchar", "varchar", "text", "uuid", "bytea", "json", "jsonb", "oid", "regproc"],
  ...["date", "time", "timetz", "timestamp", "timestamptz", "interval"],
  ...["point", "inet", "cidr", "macaddr", "numrange"],
]);

export function driverValue(type: ColumnType): DriverValue {
  const { dimensions, name } = type;
  if (!dimensions) return { type: scalarValue(type) };
  if (type.arrayOfDomain || !parsedArrays.has(name)) return { type: "string" };
  return { type: name === "numeric" ? "number" : scalarValue(type), dimensions };
}

function scalarValue({ kind, name }: ColumnType): DriverValue["type"] {
  switch (kind) {
    case "boolean":
    case "json":
    case "interval":
      return kind;
    case "smallint":
    case "integer":
    case "real":
    case "double":
      return "number";
    case "date":
    case "timestamp":
    case "timestamptz":
      return "Date";
    case "blob":
      return "Buffer";
    default:
      return name === "point" || name === "circle" ? name : name === "oid" ? "number" : "string";
  }
}
