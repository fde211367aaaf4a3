import { addHook } from "./extension";
import type { ChangeSet, Entity, Meta, Orm, Write } from "./orm-model";

export interface WriteOptions {
  ctx?: unknown;
  /** Our own: the database may have deleted the rows already. */
  isCascaded?: boolean;
}

export type InsertArgs = [changeSets: ChangeSet[], options: WriteOptions, isGrouped?: boolean];

/**
 * Each EntityManager has an object of its own that writes its changes. The function that this gives
 * has `patch` called on each such object, before it first writes an entity.
 */
export function beforeWriting(
  patch: (persister: object, em: Write["em"]) => void,
): (meta: Meta) => void {
  const patched = new WeakSet<object>();
  return (meta) =>
    addHook(meta, ["beforeCreate", "beforeUpdate", "beforeDelete"], ({ em }) => {
      const persister = em.getUnitOfWork(false).getChangeSetPersister();
      if (patched.has(persister)) return;
      patched.add(persister);
      patch(persister, em);
    });
}

/** Gives a new row's key to the rows of the same flush that wait for it. */
export function passOnKey(entity: Entity, { comparator }: Orm): void {
  const standIn = entity.__helper.__identifier as { setValue?(key: unknown): void } | undefined;
  standIn?.setValue?.(comparator.prepareEntity(entity)[entity.__meta.primaryKeys[0]!]);
}
