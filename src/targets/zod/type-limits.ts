// What a column's type can hold, by engine.
import type { ColumnType, DialectName } from "../../schema/types";

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

const bitsByKind: Partial<Record<ColumnType["kind"], number>> = {
  boolean: 8,
  tinyint: 8,
  smallint: 16,
  integer: 32,
};

export function integerRange(type: ColumnType, dialect: DialectName): Range {
  if (dialect === "mysql" && type.name === "year") return { min: 0n, max: 2155n };
  if (dialect === "postgres" && type.name === "oid") return rangeOfBits(32, true);
  if (dialect === "oracle") {
    const max = 10n ** BigInt(type.precision ?? 38) - 1n;
    return { min: -max, max };
  }
  // SQLite has one integer type, whatever a column calls it.
  if (dialect === "sqlite") return rangeOfBits(64, false);
  const isUnsigned = type.unsigned ?? (dialect === "mssql" && type.kind === "tinyint");
  return rangeOfBits(type.name === "mediumint" ? 24 : (bitsByKind[type.kind] ?? 64), isUnsigned);
}

export function rangeOfBits(bits: number, isUnsigned: boolean): Range {
  const size = 1n << BigInt(bits);
  return isUnsigned ? { min: 0n, max: size - 1n } : { min: -size / 2n, max: size / 2n - 1n };
}

const mysqlSizes = new Map([
  ["tiny", 255],
  ["", 65_535],
  ["medium", 16_777_215],
]);

/** In characters for text, and in bytes for binary data. */
export function maxLength({ name, length }: ColumnType, dialect: DialectName): number | undefined {
  if (dialect !== "mysql") return length;
  if (name === "bit") return Math.ceil((length ?? 1) / 8);
  const size = /^(\w*)(?:text|blob)$/.exec(name)?.[1];
  return size === undefined ? length : mysqlSizes.get(size);
}
