import { extend, type Install } from "./extension";
import { onCells } from "./rows";

/** For a key that SQLite lets NULL into. MikroORM would take such a row for a new one, or for none. */
export function refuseNullKeys(schema: { meta: object }): void {
  extend(schema, nullKeys);
}

const nullKeys: Install = (orm, has) => {
  const keys = new Map<object, string[]>();
  onCells(orm, (row, meta, prefix) => {
    if (!has(meta)) return;
    const key = keys.get(meta) ?? meta.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames);
    keys.set(meta, key);
    const empty = key.find((column) => row[prefix + column] === null);
    if (empty === undefined) return;
    // A join that finds no row has nothing but nulls.
    const columns = meta.props.flatMap(({ fieldNames = [] }) => fieldNames);
    if (columns.every((column) => row[prefix + column] == null)) return;
    throw new TypeError(`${meta.className} cannot be loaded: its key "${empty}" is NULL in a row.`);
  });
};
