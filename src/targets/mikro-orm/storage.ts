import type { Facts } from "../../dialects/facts";
import { usableKey } from "../../mapping/usable-key";
import type { Entity } from "../../model/types";
import type { Table } from "../../schema/types";
import { hasDottedName } from "./quirks/dotted-names";
import { unreadablePart } from "./quirks/unreadable-tables";

/**
 * - `table`, `view`: what MikroORM calls an entity and a view entity
 * - `query`: a virtual entity, which is only read
 */
export type Storage = "table" | "view" | "query";

export function storageOf({ table }: Entity): Storage {
  if (hasDottedName(table)) return "query";
  // An entity needs a key, and so at least one column.
  if (table.columns.length === 0) return "query";
  return table.kind === "table" ? "table" : "view";
}

/** Whether no constraint backs MikroORM's key, so that rows may agree on it or have NULL in it. */
export function isKeyless(root: Entity, facts: Facts): boolean {
  if (storageOf(root) !== "table") return false;
  const { origin, columns } = usableKey(root, facts);
  // SQLite lets most primary keys hold NULL.
  const isNullable = root.fields.some(
    ({ column, nullable }) => nullable && columns.includes(column.name),
  );
  return origin === "columns" || isNullable;
}

/** The columns of MikroORM's primary key, for the root of a hierarchy. A view may have none. */
export function keyColumnsOf(root: Entity, facts: Facts): readonly string[] {
  const storage = storageOf(root);
  if (storage === "table") return usableKey(root, facts).columns;
  return storage === "view" ? root.primaryKey : [];
}

/** Whether the schema generator must leave a table alone, although an entity may map it. */
export function isSkipped(table: Table): boolean {
  return (
    table.external ??
    (unreadablePart(table) !== undefined || hasDottedName(table) || table.columns.length === 0)
  );
}
