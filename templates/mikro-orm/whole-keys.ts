import { EntityManager, FlushMode } from "@mikro-orm/core";
import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { rowCondition } from "./keys";
import type { Entity, Meta, Values } from "./orm-model";

/** For a primary key with JSON or an array, which MikroORM would leave as text, or take for a list of keys. */
export function keepKeysWhole(schema: { meta: object }): void {
  extend(schema, wholeKeys);
}

const covered = new WeakSet<Meta>();

const wholeKeys: Install = ({ hydrator }, has) => {
  // It turns the key that it is given into its stored form, which JSON does not survive twice.
  wrapMethod(hydrator, "hydrateReference", (hydrate, ...args: [Entity, Meta, Values]) => {
    const [entity, meta, data, ...rest] = args;
    return hydrate(entity, meta, has(meta) ? { ...data } : data, ...rest);
  });
  wrapClassMethod(EntityManager, "refresh", byStoredKey);
  return (meta) => void covered.add(meta);
};

function byStoredKey(
  em: EntityManager,
  refresh: (entity: Entity, options?: object) => Promise<unknown>,
  entity: Entity,
  options?: object,
): Promise<unknown> {
  const { __meta: meta, __helper: state } = entity;
  if (!covered.has(meta) || !state.__originalEntityData) return refresh(entity, options);
  const again = {
    schema: Reflect.get(state, "__schema"),
    ...options,
    refresh: true,
    flushMode: FlushMode.COMMIT,
    convertCustomTypes: false,
  };
  const where = rowCondition(meta, state.__originalEntityData);
  return em.findOne(meta.class as never, where as never, again);
}
