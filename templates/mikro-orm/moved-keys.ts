import { addHook, extend, nameOf, type Install } from "./extension";
import { rowCondition } from "./keys";

/** For a primary key that follows a parent's field by ON UPDATE. MikroORM would update no row, and not say so. */
export function checkMovedKeys(schema: { meta: object }): void {
  extend(schema, movedKeys);
}

const movedKeys: Install =
  ({ driver }) =>
  (meta) =>
    addHook(meta, ["beforeUpdate"], async ({ changeSet: { originalEntity }, em }) => {
      if (!originalEntity) return;
      const where = rowCondition(meta, originalEntity);
      if ((await driver.count(nameOf(meta), where, { ctx: em.getTransactionContext() })) > 0)
        return;
      throw new Error(
        `This ${meta.className} has no row under its key, which may have changed with its parent. Load it again.`,
      );
    });
