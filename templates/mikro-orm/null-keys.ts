import { UnitOfWork } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import type { Entity, Property } from "./orm-model";
import { onCells } from "./rows";

/** For a key that SQLite lets NULL into. MikroORM would take such a row for a new one, or for none. */
export function refuseNullKeys(schema: { meta: object }): void {
  extend(schema, nullKeys);
}

const openParts = new WeakSet<Property>();

/** MikroORM takes a removed parent out of its children's keys, and then clears what refers to those. */
function keepKeys(_: unknown, remove: (...args: unknown[]) => void, ...args: [Entity]): void {
  const parts = args[0].__meta.relations
    .flatMap(({ targetMeta, mappedBy }) => (mappedBy && targetMeta?.properties[mappedBy]) || [])
    .filter((part) => part.nullable && openParts.has(part));
  for (const part of parts) part.nullable = false;
  try {
    remove(...args);
  } finally {
    for (const part of parts) part.nullable = true;
  }
}

const nullKeys: Install = (orm, has) => {
  wrapClassMethod(UnitOfWork, "remove", keepKeys);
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
  return (meta) => meta.getPrimaryProps().forEach((part) => openParts.add(part));
};
