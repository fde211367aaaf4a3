// The types that a file may use whatever its dialect is.
import { nativeType, portableType } from "../../ddl/translate/translate-type";
import { dialectNamed, factsOf } from "../../dialects/registry";
import {
  areWholeNumbers,
  kindsByName,
  sizeOf,
  splitTypeSpelling,
} from "../../dialects/type-spelling";
import type { ColumnType, DialectName } from "../../schema/types";

const kinds = kindsByName({
  boolean: ["boolean", "bool"],
  tinyint: ["tinyint"],
  smallint: ["smallint", "smallinteger", "int16"],
  integer: ["integer", "int", "int32"],
  bigint: ["bigint", "biginteger", "int64"],
  real: ["real", "float32"],
  double: ["double", "float", "float64"],
  decimal: ["decimal", "numeric", "number"],
  char: ["char"],
  varchar: ["varchar", "string", "str", "unicode"],
  text: ["text", "unicodetext", "clob"],
  uuid: ["uuid", "guid"],
  xml: ["xml"],
  date: ["date"],
  time: ["time"],
  timetz: ["timetz"],
  timestamp: ["timestamp", "datetime"],
  timestamptz: ["timestamptz", "datetimetz"],
  interval: ["interval"],
  binary: ["binary"],
  varbinary: ["varbinary"],
  blob: ["blob", "bytes", "largebinary"],
  json: ["json"],
});

export const commonTypeNames: readonly string[] = [...kinds.keys()];

/** The dialect's nearest type for a spelling such as `String(50)` or `DateTime`. */
export function commonType(spelling: string, dialect: DialectName): ColumnType | undefined {
  const split = splitTypeSpelling(spelling);
  const kind = split && kinds.get(split.name.replace(/[ _]/g, ""));
  if (!kind || !areWholeNumbers(split.args)) return undefined;
  const size = sizeOf(kind, split.args);
  if (split.args.length > Object.keys(size).length) return undefined;
  const isSized = kind !== "char" || size.length !== undefined;
  return nearest({ kind, name: kind, native: kind, ...(isSized ? size : { length: 1 }) }, dialect);
}

/** The dialect's nearest type for another engine's, such as `jsonb` in MySQL. */
export function borrowedType(spelling: string, dialect: DialectName): ColumnType | undefined {
  for (const owner of ["postgres", "mysql", "mssql", "oracle"] as const) {
    const type = dialectNamed(owner).parseType(spelling);
    if (!type) continue;
    return type.kind === "other" || type.values ? undefined : nearest(type, dialect, owner);
  }
  return undefined;
}

function nearest(type: ColumnType, dialect: DialectName, owner = dialect): ColumnType | undefined {
  const portable = portableType(type, factsOf(owner));
  const facts = factsOf(dialect);
  const exists = dialectNamed(dialect).parseType(facts.spellType(portable)) !== undefined;
  return exists ? nativeType(portable, facts) : undefined;
}
