import type { Facts } from "../dialects/facts";
import type { Field, RowModel } from "../model/types";
import { uniqueKeysOf } from "../schema/keys";
import type { Table } from "../schema/types";
import { indexBy } from "../support/collections";

/** The columns by which an ORM tells rows apart. */
export interface UsableKey {
  readonly columns: readonly string[];
  /** `columns` is a guess, which no constraint backs: two rows may agree on all of them. */
  readonly origin: "primaryKey" | "declared" | "unique" | "columns";
}

/**
 * The primary key, else the shortest unique key that is NOT NULL, else every column that `=` can
 * compare. `fields` are those of the class that maps the table.
 */
export function usableKey({ table, primaryKey, fields }: RowModel, facts: Facts): UsableKey {
  if (primaryKey.length > 0) {
    const actual = table.primaryKey?.columns ?? [];
    const isActual =
      actual.length === primaryKey.length && actual.every((name) => primaryKey.includes(name));
    return { columns: primaryKey, origin: isActual ? "primaryKey" : "declared" };
  }
  const byColumn = indexBy(fields, (field) => field.column.name);
  const [unique] = uniqueKeysOf(table)
    .filter((key) => key.every((name) => byColumn.get(name)?.nullable === false))
    .sort((a, b) => a.length - b.length);
  if (unique) return { columns: unique, origin: "unique" };

  const comparable = fields.filter((field) => isComparable(field, facts));
  const columns = (comparable.length > 0 ? comparable : fields).map(({ column }) => column.name);
  return { columns, origin: "columns" };
}

/** Whether `=` can find a value of this column again. */
export function isComparable({ column: { type } }: Field, { largeObjects }: Facts): boolean {
  if (largeObjects?.includes(type.name)) return false;
  return !type.dimensions && !["json", "xml", "set", "other"].includes(type.kind);
}

/** MySQL: the primary key needs the length of a prefix, which no ORM can declare. */
export function hasPrefixKey({ primaryKey, columns }: Table): boolean {
  const isLarge = (name: string | undefined): boolean =>
    columns.some((column) => column.name === name && /text|blob/.test(column.type.kind));
  return primaryKey?.parts?.some(({ column, length }) => length && isLarge(column)) ?? false;
}
