import type { ValueTransformer } from "typeorm";

/** Not recursive, because TypeORM's types for `insert` and `update` would then never end. */
export type JsonValue = string | number | boolean | object | null;

/** A PostgreSQL interval. The parts that are zero are absent. */
export interface Interval {
  years?: number;
  months?: number;
  days?: number;
  hours?: number;
  minutes?: number;
  seconds?: number;
  milliseconds?: number;
  toPostgres(): string;
  toISOString(): string;
}

export interface Conversion<T> {
  /** May coerce. It throws or returns `undefined` to refuse. */
  readonly validate?: (value: unknown) => T | undefined;
  readonly serialize?: (value: T) => unknown;
  /** Completes "must be". */
  readonly description?: string;
  /** For rules on the elements of an array: its dimensions. */
  readonly each?: number;
}

/** Validates a field's values on their way from and to the database. */
export function conversion<T>(
  field: string,
  { validate, serialize, description = "valid", each = 0 }: Conversion<T>,
): { from(value: unknown): T; to(value: unknown): unknown } {
  const from = (value: unknown): T => {
    if (value === null || value === undefined || !validate) return value as T;
    let reason = "";
    try {
      const valid = validate(value);
      if (valid !== undefined) return valid;
    } catch (error) {
      reason = `: ${error instanceof Error ? error.message : String(error)}`;
    }
    throw new TypeError(`${field} must be ${description}${reason}`);
  };
  const to = (value: unknown): unknown =>
    value === null || value === undefined || !serialize ? from(value) : serialize(from(value));
  const across = (convert: (value: unknown) => unknown, value: unknown, depth: number): unknown =>
    depth > 0 && Array.isArray(value)
      ? value.map((item) => across(convert, item, depth - 1))
      : convert(value);
  return {
    from: (value) => across(from, value, each) as T,
    to: (value) => across(to, value, each),
  };
}

/** pg reads a point or a circle as an object, which TypeORM 0.3 cannot write. */
export const geometricText: ValueTransformer = {
  from: (value: unknown) => value,
  to(value: { x?: number; y?: number; radius?: number } | null | undefined) {
    if (value?.x === undefined) return value;
    const point = `(${value.x},${value.y})`;
    return value.radius === undefined ? point : `<${point},${value.radius}>`;
  },
};
