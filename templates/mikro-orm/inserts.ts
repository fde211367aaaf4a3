import { EntityIdentifier } from "@mikro-orm/core";
import { extend, nameOf, wrapMethod, type Install } from "./extension";
import { supplyDefaults } from "./key-defaults";
import { rowCondition } from "./keys";
import { columnsOf, runsOf } from "./like-rows";
import type { ChangeSet, Meta, Orm, Property, Values } from "./orm-model";
import { beforeWriting, passOnKey, type InsertArgs, type WriteOptions } from "./persister";

/**
 * For a table whose new rows get values from the database that MikroORM would not learn. It takes any
 * missing key for one numbered column, and the first row of a batch for the pattern of all.
 */
export function learnDefaults(schema: { meta: object }): void {
  extend(schema, learntDefaults);
}

export const learntDefaults: Install = (orm, has) => {
  skipAwaitedKeys(orm);
  return beforeWriting((persister, em) => {
    const hasReturning = orm.platform.usesReturningStatement();
    const fill = ({ entity, meta, payload }: ChangeSet, values: Values): void => {
      orm.hydrator.hydrate(entity, meta, values, em.getEntityFactory(), "full", false, true);
      const current = orm.comparator.prepareEntity(entity);
      for (const name of Object.keys(values)) payload[name] = current[name] ?? values[name];
    };

    wrapMethod(persister, "executeInserts", async (insert, ...args: InsertArgs) => {
      const [changeSets, options, isGrouped] = args;
      if (!isGrouped || !has(changeSets[0]?.meta)) return void (await insert(...args));
      // SQLite cannot be told to use a default, and MySQL does not tell which value it gave.
      if (!hasReturning || !orm.platform.usesDefaultKeyword()) {
        for (const changeSet of changeSets)
          await supplyDefaults(missingKey(changeSet), { changeSet, options, orm, fill });
      }
      for (const batch of batchesOf(changeSets, hasReturning)) await insert(batch, options, true);
      for (const { entity } of changeSets) passOnKey(entity, orm);
    });

    wrapMethod(persister, "mapPrimaryKey", (map, meta: Meta, id: unknown, changeSet: ChangeSet) => {
      if (!has(meta)) return map(meta, id, changeSet);
      const numbered = missingKey(changeSet).find(({ autoincrement }) => autoincrement);
      return numbered && !hasReturning && fill(changeSet, { [numbered.name]: id });
    });

    // MikroORM finds the new rows by the text of their keys, which the database may spell otherwise.
    wrapMethod(persister, "reloadVersionValues", async (reload, ...args: ReloadArgs) => {
      const [meta, changeSets, options] = args;
      if (!has(meta) || hasReturning) await reload(...args);
      // It sorts what an update of several rows has returned by that text too.
      if (!has(meta) || (hasReturning && changeSets.length === 1)) return;
      for (const changeSet of changeSets) {
        const fields = changeSet.meta.props.filter(
          (at) => isSupplied(at, changeSet) && !(hasReturning && isIdentity(at)),
        );
        if (fields.length === 0) continue;
        const where = rowCondition(meta, orm.comparator.prepareEntity(changeSet.entity));
        const only = { ...options, fields: fields.map(({ name }) => name) };
        const row = await orm.driver.findOne(nameOf(changeSet.meta), where, only);
        if (row) fill(changeSet, Object.fromEntries(fields.map(({ name }) => [name, row[name]])));
      }
    });
  });
};

/** MikroORM would compare the stand-in for a new parent's binary key as bytes, and never finish. */
function skipAwaitedKeys({ comparator }: Orm): void {
  type DiffArgs = [entity: unknown, last: Values, current: Values, ...rest: unknown[]];
  wrapMethod(comparator, "diffEntities", (diff, ...[entity, last, current, ...rest]: DiffArgs) => {
    const awaited = Object.keys(current ?? {}).filter(
      (name) => current[name] instanceof EntityIdentifier && current[name] === last?.[name],
    );
    if (awaited.length === 0) return diff(entity, last, current, ...rest);
    const blanks = Object.fromEntries(awaited.map((name) => [name, null]));
    return diff(entity, { ...last, ...blanks }, { ...current, ...blanks }, ...rest);
  });
}

type ReloadArgs = [meta: Meta, changeSets: ChangeSet[], options: WriteOptions];

const isIdentity = ({ generated }: Property): boolean =>
  /^(by default as )?identity/.test(String(generated));

function missingKey({ entity, meta }: ChangeSet): Property[] {
  return meta.getPrimaryProps().filter(({ name }) => entity[name] === undefined);
}

function isSupplied(property: Property, { entity, originalEntity }: ChangeSet): boolean {
  const { name, generated, autoincrement, defaultRaw = "null", persist } = property;
  if (persist === false || name.startsWith("__")) return false;
  if (generated || Object(entity[name]).sql !== undefined) return true;
  return !originalEntity && entity[name] === undefined && (autoincrement || defaultRaw !== "null");
}

/** Runs of rows that give the same columns. Without RETURNING, only a row by itself learns its number. */
function batchesOf(changeSets: ChangeSet[], hasReturning: boolean): ChangeSet[][] {
  const isAlone = (changeSet: ChangeSet): boolean =>
    !hasReturning && missingKey(changeSet).some((part) => part.autoincrement);
  return runsOf(changeSets, (changeSet) => (isAlone(changeSet) ? changeSet : columnsOf(changeSet)));
}
