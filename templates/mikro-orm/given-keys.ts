// A foreign key in the data of `em.create` or `em.upsert`, under the name that writes its column.
import { EntityManager, Utils } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { cellsOf, holderOf, isOwningSide, leavesOf, loadedForm } from "./keys";
import type { Meta, Property, Values } from "./orm-model";

/** Has an entry for each generated entity with a foreign key. */
export const getters = new WeakMap<Meta, [getter: string, relation: Property][]>();

export function withRelations(data: Values, meta: Meta): Values {
  const keys = (getters.get(meta) ?? [])
    .filter(([getter, { name }]) => data[getter] !== undefined && data[name] == null)
    .map(([getter, { name }]) => [name, data[getter]]);
  return keys.length > 0 ? { ...data, ...Object.fromEntries(keys) } : data;
}

/** MikroORM would leave a getter's key out of the statement, and that of a composite relation. */
export function upsertKeys(): void {
  for (const method of ["upsert", "upsertMany"]) wrapClassMethod(EntityManager, method, withKeys);
}

type UpsertArgs = [entity: unknown, data: unknown, ...rest: unknown[]];

function withKeys(
  em: EntityManager,
  upsert: (...args: UpsertArgs) => unknown,
  ...[entity, data, ...rest]: UpsertArgs
): unknown {
  const metas = em.getMetadata() as unknown as { find(entity: unknown): Meta | undefined };
  const meta = data === undefined ? undefined : metas.find(entity);
  if (!meta || !getters.has(meta)) return upsert(entity, data, ...rest);
  const rewrite = (row: unknown): unknown =>
    Utils.isPlainObject<Values>(row) ? byHolders(row, meta, em) : row;
  return upsert(entity, Array.isArray(data) ? data.map(rewrite) : rewrite(data), ...rest);
}

function byHolders(given: Values, meta: Meta, em: EntityManager): Values {
  const [row, platform] = [{ ...withRelations(given, meta) }, em.getPlatform()];
  for (const [getter] of getters.get(meta) ?? []) delete row[getter];
  for (const relation of meta.relations.filter(isOwningSide)) {
    const { name, fieldNames, discriminatorMap } = relation;
    if (row[name] === undefined || fieldNames.length < 2 || discriminatorMap) continue;
    const cells = cellsOf(relation, row[name], platform);
    for (const [at, holder] of fieldNames.map((column) => holderOf(meta, column)).entries()) {
      if (holder && row[holder.name] === undefined && (cells[at] !== null || holder.nullable))
        row[holder.name] = loadedForm(leavesOf(holder)[0]!, cells[at], platform);
    }
    delete row[name];
  }
  return row;
}
