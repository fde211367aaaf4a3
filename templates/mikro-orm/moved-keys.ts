import { addHook, extend, nameOf, type Install } from "./extension";
import { isOwningSide, rowCondition } from "./keys";
import type { ChangeSet, Write } from "./orm-model";

/** For a primary key that follows a parent's field by ON UPDATE. MikroORM would update or delete no row, and not say so. */
export function checkMovedKeys(schema: { meta: object }): void {
  extend(schema, movedKeys);
}

const movedKeys: Install =
  ({ driver }) =>
  (meta) =>
    addHook(meta, ["beforeUpdate", "beforeDelete"], async (write) => {
      const stored = write.changeSet.originalEntity ?? write.entity.__helper.__originalEntityData;
      if (!stored || goesWithParent(write)) return;
      const ctx = write.em.getTransactionContext();
      if ((await driver.count(nameOf(meta), rowCondition(meta, stored), { ctx })) > 0) return;
      throw new Error(
        `This ${meta.className} has no row under its key, which may have changed with its parent. Load it again.`,
      );
    });

/** What the same flush removes. */
const removedWith = new WeakMap<ChangeSet, Set<unknown>>();

/** The parent's ON DELETE rule finds the row under any key. */
function goesWithParent({ entity, changeSet, em }: Write): boolean {
  if (changeSet.type !== "delete") return false;
  if (!removedWith.has(changeSet)) {
    const all = em.getUnitOfWork(false).getChangeSets() as unknown as ChangeSet[];
    const removals = all.filter(({ type }) => type === "delete");
    const entities = new Set<unknown>(removals.map((at) => at.entity));
    for (const removal of removals) removedWith.set(removal, entities);
  }
  const parents = changeSet.meta.relations.filter(isOwningSide).map(({ name }) => entity[name]);
  return parents.some((parent) => removedWith.get(changeSet)?.has(parent));
}
