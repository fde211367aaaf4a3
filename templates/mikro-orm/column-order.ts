import { extend, wrapMethod, type Install } from "./extension";
import type { Table } from "./schema-model";

const byClass = new WeakMap<object, string[]>();

/** MikroORM creates a key's columns first, but MySQL computes a column only from those before it. */
export function createInOrder(schema: { meta: { class: object } }, columns: string[]): void {
  byClass.set(schema.meta.class, columns);
  extend(schema, orderedColumns);
}

const orderedColumns: Install = ({ platform }) => {
  const byTable = new Map<string, string[]>();
  wrapMethod(platform.getSchemaHelper()!, "createTable", (create, table: Table, ...rest) => {
    const order = byTable.get(table.name);
    if (!order) return create(table, ...rest);
    const columns = table
      .getColumns()
      .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    return create(Object.assign(table, { getColumns: () => columns }), ...rest);
  });
  return (meta) => {
    const order = byClass.get(meta.class);
    if (order) byTable.set(Reflect.get(meta, "tableName"), order);
  };
};
