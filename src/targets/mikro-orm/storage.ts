import type { Entity } from "../../model/types";
import type { DialectName } from "../../schema/types";
import { usableKey } from "../orm/usable-key";

/**
 * - `table`, `view`: what MikroORM calls an entity and a view entity
 * - `query`: a virtual entity, which is only read
 */
export type Storage = "table" | "view" | "query";

export function storageOf({ table }: Entity): Storage {
  // MikroORM reads a dot as the end of a schema's name.
  if (`${table.schema}${table.name}`.includes(".")) return "query";
  // An entity needs a key, and so at least one column.
  if (table.columns.length === 0) return "query";
  return table.kind === "table" ? "table" : "view";
}

/** The columns of MikroORM's primary key, for the root of a hierarchy. A view may have none. */
export function keyColumnsOf(root: Entity, dialect: DialectName): readonly string[] {
  const storage = storageOf(root);
  if (storage === "table") return usableKey(root, dialect).columns;
  return storage === "view" ? root.primaryKey : [];
}
