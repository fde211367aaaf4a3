import { addHook, extend, nameOf, wrapMethod, type Install } from "./extension";
import { rowCondition } from "./keys";
import type { ChangeSet, Entity, Meta } from "./orm-model";
import { beforeWriting, type InsertArgs, type WriteOptions } from "./persister";

/** For a table with a trigger, which can give a new row another key or store it elsewhere. */
export function checkNewKeys(schema: { meta: object }): void {
  extend(schema, keyedWrites);
  extend(schema, foundKeys);
}

const rowless = new WeakSet<Entity>();

/** After an insert that the table has ignored, MikroORM would write to all of its rows. */
export const keyedWrites: Install = () => (meta) => {
  addHook(meta, ["afterCreate"], ({ entity }) => {
    // Where all columns stand in for a key, any of them may be left out.
    if (!meta.isKeyless && meta.primaryKeys.some((name) => entity[name] === undefined))
      rowless.add(entity);
  });
  addHook(meta, ["beforeUpdate", "beforeDelete"], ({ entity }) => {
    if (!rowless.has(entity)) return;
    throw new Error(
      `This ${meta.className} has no row: the database ignored it, moved it or changed its key as it was inserted. Load the row to change it.`,
    );
  });
};

const foundKeys: Install = ({ driver, comparator }, has) => {
  async function check(some: ChangeSet[], meta: Meta, options: WriteOptions): Promise<void> {
    const keys = some.map(({ entity }) => rowCondition(meta, comparator.prepareEntity(entity)));
    if ((await driver.count(nameOf(meta), { $or: keys }, options)) >= some.length) return;
    if (some.length === 1) rowless.add(some[0]!.entity);
    else for (const changeSet of some) await check([changeSet], meta, options);
  }
  return beforeWriting((persister) =>
    wrapMethod(persister, "executeInserts", async (insert, ...args: InsertArgs) => {
      await insert(...args);
      const [changeSets, options, isGrouped] = args;
      const meta = changeSets[0]?.meta;
      // The database tells which number it gave.
      if (!isGrouped || !has(meta) || meta.getPrimaryProps().some((at) => at.autoincrement)) return;
      for (let at = 0; at < changeSets.length; at += 200)
        await check(changeSets.slice(at, at + 200), meta, options);
    }),
  );
};
