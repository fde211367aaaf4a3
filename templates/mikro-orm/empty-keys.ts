import { extend, type Install } from "./extension";
import { onUpdatedRows } from "./rows";
import { isMikroOrm6 } from "./version";

/**
 * For a key that can be empty. Version 6 looks for its property's name in the rows that an update of
 * several returns, finds nothing, and gives the entity with the empty key another's.
 */
export function keepEmptyKey(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, emptyKeys);
}

const emptyKeys: Install = (orm, has) =>
  onUpdatedRows(orm, (row, meta) => {
    for (const { name, fieldNames } of has(meta) ? meta.getPrimaryProps() : [])
      row[name] ??= row[fieldNames[0]!];
  });
