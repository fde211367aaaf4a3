import { EntitySchema } from "@mikro-orm/core";
import { expectInternals } from "./internals";
import { isMikroOrm6 } from "./version";

export interface ViewDefinition {
  /** The view's SELECT. */
  expression: string;
  materialized?: boolean;
  indexes?: { name: string; expression: string }[];
}

/**
 * MikroORM 7 drops a view that no view entity defines, and a view entity needs a primary key. So
 * a view without one is read by a virtual entity, and this gives it a companion that defines it.
 */
export function defineView(rows: { meta: object }, definition: ViewDefinition): void {
  if (isMikroOrm6) return;
  expectInternals(rows.meta, "className", "tableName", "properties");
  const meta = rows.meta as Record<"className" | "tableName" | "schema" | "properties", string>;
  const { className, tableName, schema } = meta;
  const { materialized = false, ...options } = definition;
  const view = new EntitySchema({
    name: `${className}__view`,
    tableName,
    schema,
    view: { materialized },
    ...options,
    // A relation to an entity without a key has no columns, so this key gives no index.
    properties: { key: { kind: "m:1", entity: () => rows, primary: true, hydrate: false } },
  } as never);

  // Two entities cannot have one table's name.
  meta.tableName = `${tableName}__rows`;
  // MikroORM discovers what `through` names, and then takes one with an owner for resolved.
  const through = Object.assign(() => view, { ownerProperty: "key" });
  const link = { type: "unknown", persist: false, hydrate: false, hidden: true, through };
  Object.assign(meta.properties, { __view: link });
}
