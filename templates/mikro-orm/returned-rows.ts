import { Utils } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import type { Values } from "./orm-model";
import { onUpdatedRows } from "./rows";
import { isMikroOrm6 } from "./version";

/**
 * In the rows that an update of several returns, version 6 looks for a key by its property's name.
 * It may find another column, or nothing, and then gives an entity with an empty key another's row.
 */
export function pairReturnedRows(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, returnedRows);
}

const keys = new WeakMap<Values, Values>();

const returnedRows: Install = (orm, has) => {
  wrapClassMethod({ prototype: Utils }, "getCompositeKeyHash", byProperties);
  onUpdatedRows(orm, (row, meta) => {
    if (!has(meta)) return;
    const parts = meta.getPrimaryProps().map(({ name, fieldNames }) => [name, row[fieldNames[0]!]]);
    keys.set(row, Object.fromEntries(parts));
  });
};

function byProperties(
  _: unknown,
  hash: (...args: unknown[]) => string,
  ...[row, ...rest]: [Values, ...unknown[]]
): string {
  return hash(keys.get(row) ?? row, ...rest);
}
