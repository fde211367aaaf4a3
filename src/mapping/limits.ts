// What a column's type can hold.
import { rangeOfBits, type Facts, type Range } from "../dialects/facts";
import type { ColumnType, TypeKind } from "../schema/types";

const bitsByKind: Partial<Record<TypeKind, number>> = {
  boolean: 8,
  tinyint: 8,
  smallint: 16,
  integer: 32,
};

export function integerRange(type: ColumnType, facts: Facts): Range {
  if (facts.features.has("oneIntegerType")) return rangeOfBits(64, false);
  return (
    facts.integerRange?.(type) ?? rangeOfBits(bitsByKind[type.kind] ?? 64, type.unsigned ?? false)
  );
}

/** In characters for text, and in bytes for binary data. */
export function maxLength(type: ColumnType, facts: Facts): number | undefined {
  return facts.maxLength?.(type) ?? type.length;
}
