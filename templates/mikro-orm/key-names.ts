import { Utils } from "@mikro-orm/core";
import { extend, wrapMethod, type Install } from "./extension";
import type { Table } from "./schema-model";
import { isMikroOrm6 } from "./version";

/**
 * For a table with the longest name that PostgreSQL allows. MikroORM 6 would create its key as
 * `<table>_pkey`, which is cut back to the table's own name.
 */
export function nameKeyApart(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, keyNames);
}

const keyNames: Install = ({ platform }) => {
  const tables = new Set<string>();
  const helper = platform.getSchemaHelper() as object;
  wrapMethod(helper, "hasNonDefaultPrimaryKeyName", (hasOwnName, table: Table) => {
    const key = table.getIndexes().find(({ primary }) => primary);
    if (!key || !tables.has(table.name)) return hasOwnName(table);
    key.keyName = `pk_${Utils.hash(table.name, 16)}`;
    return true;
  });
  return (meta) => void tables.add(Reflect.get(meta, "tableName"));
};
