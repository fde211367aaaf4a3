import { EntityAssigner, UnitOfWork, Utils, type EntityManager } from "@mikro-orm/core";
import { addHook, extend, nameOf, wrapClassMethod, type Install } from "./extension";
import { assign, linked, linksOf, type Link } from "./key-links";
import { cellsOf, holderOf, rowCondition, textOf } from "./keys";
import { onMembers } from "./members";
import type { Entity, Meta, Orm, Property, Values, Write } from "./orm-model";
import {
  canWait,
  earlyFields,
  lacks,
  needsUpdate,
  notePostponed,
  postponed,
  sourceOf,
  writeTargetsFirst,
} from "./postponed-keys";
import { fillReplacements } from "./replacements";
import { onValues } from "./rows";

/**
 * For relations whose columns also have properties of their own. Only those write the columns: a
 * flush fills them from a relation that was set, and points a relation at the key that they were set to.
 */
export function syncKeyFields(schema: { meta: object }): void {
  extend(schema, syncedKeyFields);
}

const syncedKeyFields: Install = (orm, has) => {
  wrapClassMethod({ prototype: EntityAssigner }, "assign", refuseReadOnly);
  wrapClassMethod(UnitOfWork, "scheduleExtraUpdate", notePostponed);
  onMembers(followCollection);
  fillReplacements();
  // A key with a NULL in any column refers to nothing.
  onValues(orm, (values, meta) => {
    for (const { relation, parts } of has(meta) ? (linked.get(meta)?.links ?? []) : []) {
      if (parts.some(({ holder }) => values[holder.name] === null)) values[relation.name] = null;
    }
  });
  return (meta) => {
    const own = linksOf(meta);
    linked.set(meta, { links: own, orm });
    writeTargetsFirst(own);
    readOnly.set(meta, { links: own.filter(({ relation }) => relation.persist === false), orm });
    // With `onCreate`, a new entity may have a required key in its fields alone.
    for (const { relation } of own) relation.onCreate ??= (entity) => entity[relation.name];
    addHook(meta, ["beforeCreate", "beforeUpdate"], (write) => fillFields(own, write, orm));
    addHook(meta, ["afterCreate", "afterUpdate"], (write) => followFields(own, write, orm));
  };
};

const readOnly = new WeakMap<Meta, { links: Link[]; orm: Orm }>();

/** The type of `em.assign` takes a read-only relation, which a flush would then pass over. */
function refuseReadOnly(
  _: unknown,
  assign: (...args: unknown[]) => unknown,
  ...args: [Entity, Values]
): unknown {
  const [entity, data] = args;
  const known = entity.__helper?.__originalEntityData && readOnly.get(entity.__meta);
  for (const link of known?.links ?? []) {
    const { name } = link.relation;
    const isChanged =
      data[name] !== undefined && data[name] !== entity[name] && !Utils.isPlainObject(data[name]);
    if (isChanged && !link.parts.some(({ holder }) => holder.name in data))
      throw readOnlyError(entity, link);
  }
  return assign(...args);
}

/** A flush passes over a read-only relation, so a collection that has changed one sets its fields. */
function followCollection(member: Entity, name: string, before: unknown, owner: Entity): void {
  const { links = [], orm } = readOnly.get(member.__meta) ?? {};
  const link = links.find(({ relation }) => relation.name === name);
  const [now, { __em: em, __originalEntityData: stored }] = [member[name], member.__helper];
  if (!link || !orm || !em || !stored || before === undefined || now === before) return;
  const parts = link.parts.filter(({ holder }) => now || holder.nullable);
  const cells = parts.map(({ referenced = "" }) => {
    const source = now ? holderOf(owner.__meta, referenced) : undefined;
    return source ? cellsOf(source, owner[source.name], orm.platform)[0] : null;
  });
  if (parts.length === 0 || (now && cells.includes(null))) throw readOnlyError(member, link);
  parts.forEach(({ holder }, at) => assign(member, holder, cells[at], em, orm));
}

function readOnlyError({ __meta: meta }: Entity, { relation, parts }: Link): Error {
  const fields = parts.map(({ holder }) => holder.name).join(" and ");
  return new Error(`${meta.className}.${relation.name} is read-only. Set ${fields}.`);
}

/** By now the related entities are inserted, so their generated keys are known. */
async function fillFields(
  links: Link[],
  { entity, changeSet, em }: Write,
  orm: Orm,
): Promise<void> {
  const { payload, originalEntity } = changeSet;
  const postpone = (properties: Property[]): void =>
    em.getUnitOfWork(false).scheduleExtraUpdate(changeSet as never, properties as never);
  for (const link of links) {
    const { relation, parts } = link;
    if (!originalEntity && needsUpdate(entity, link)) postpone([relation]);
    const later = originalEntity ? undefined : postponed.get(changeSet)?.[relation.name];
    const target = (later ?? entity[relation.name]) as Entity | null | undefined;
    const isSet = relation.persist === false ? !originalEntity : relation.name in payload;
    // Under a deferred constraint its target may come later, and MikroORM then supplies the key.
    const isAwaited = relation.persist !== false && target && !target.__helper.hasPrimaryKey();
    if (!later && (!isSet || isAwaited)) continue;
    const written = target ? parts : originalEntity ? emptied(link, links) : [];
    for (const [at, { holder, referenced }] of written.entries()) {
      if (later && (canWait(holder) || entity[holder.name] != null)) continue;
      // An identity that takes no number would give the row another parent.
      if (target && /^identity/.test(String(holder.generated))) throw readOnlyError(entity, link);
      const isComputed = holder.generated && !/^by default/.test(String(holder.generated));
      if (isComputed || holder.name === entity.__meta.root.discriminatorColumn) continue;
      const [source, column] = later ? sourceOf(target!, referenced) : [target, referenced];
      const cell = source ? await cellOf(source, relation, column, at, em, orm) : null;
      if (cell === undefined || (later && cell === null)) continue;
      if (cell === null && relation.persist === false && target && lacks(target, referenced))
        throw new Error(
          `${entity.__meta.className}.${relation.name} refers to a new row that has no "${referenced}" yet. Flush that one first.`,
        );
      assign(entity, holder, cell, em, orm);
      payload[holder.name] = orm.comparator.prepareEntity(entity)[holder.name];
    }
    const early = originalEntity ? [] : earlyFields(entity, link);
    postpone(early);
    // Until the update, a default might refer to no row.
    const waiting = later ? emptied(link, links).map(({ holder }) => holder) : [];
    for (const holder of [...waiting, ...early.filter(({ name }) => entity[name] === undefined)])
      if (canWait(holder)) assign(entity, holder, (payload[holder.name] = null), em, orm);
    // MikroORM confuses a composite key's columns with the fields as it writes one.
    if (relation.fieldNames.length > 1 && !relation.discriminatorMap) delete payload[relation.name];
  }
  // Its stand-ins for a new key are out of place where a part of it was missing.
  const state = entity.__helper;
  const standIns = state.__identifier;
  if (Array.isArray(standIns) && standIns.filter(Boolean).length < entity.__meta.primaryKeys.length)
    delete state.__identifier;
}

/** Clearing a relation spares the columns that another key needs, if that leaves any. */
function emptied({ relation, parts }: Link, links: Link[]): Link["parts"] {
  const nullable = parts.filter(({ holder }) => holder.nullable);
  const needed = links.flatMap((other) => (other.relation === relation ? [] : other.parts));
  // A key of more columns than the primary key that it refers to.
  if (relation.foreignKey)
    return nullable.filter(
      ({ holder }) => !holder.targetMeta && !needed.some((at) => at.holder === holder),
    );
  const own = nullable.filter(({ column }) => relation.ownColumns?.includes(column));
  return own.length > 0 || relation.fieldNames.length === 1 ? own : nullable;
}

async function cellOf(
  target: Entity,
  { discriminatorMap }: Property,
  column: string | undefined,
  position: number,
  em: EntityManager,
  { platform, driver, comparator }: Orm,
): Promise<unknown> {
  const meta = target.__meta;
  if (discriminatorMap && column === undefined)
    return Object.entries(discriminatorMap).find(([, type]) => target instanceof type)?.[0];
  const holder = discriminatorMap
    ? meta.getPrimaryProps()[position - 1]!
    : holderOf(meta, column!)!;
  if (holder.primary || target.__helper.__initialized)
    return cellsOf(holder, target[holder.name], platform)[0];
  // Loading the target would also set the far side of a one-to-one back to what is stored.
  const where = rowCondition(meta, comparator.prepareEntity(target));
  const options = { fields: [holder.name], ctx: em.getTransactionContext() };
  const row = await driver.findOne(nameOf(meta), where, options);
  return row ? cellsOf(holder, row[holder.name], platform)[0] : undefined;
}

function followFields(links: Link[], { entity, changeSet, em }: Write, orm: Orm): void {
  for (const { relation, parts } of links) {
    const { name, fieldNames, targetMeta, formula, discriminatorMap } = relation;
    const holders = fieldNames.map((at) => parts.find(({ column }) => column === at)?.holder);
    if (formula || discriminatorMap || !holders.every((holder) => holder !== undefined)) continue;
    if (holders.some((holder) => holder!.name in changeSet.payload)) {
      const cells = holders.flatMap((at) => cellsOf(at!, entity[at!.name], orm.platform));
      const [wanted, held] = [cells, entity[name]].map((at) => cellsOf(relation, at, orm.platform));
      if (cells.includes(null)) entity[name] = null;
      else if (textOf(wanted!) !== textOf(held!)) {
        const key = cells.length > 1 ? nested(wanted!, relation) : wanted![0];
        const options = { convertCustomTypes: true };
        entity[name] = em.getReference(targetMeta!.class as never, key as never, options);
      }
    }
    entity.__helper.__originalEntityData![name] = orm.comparator.prepareEntity(entity)[name];
  }
}

function nested(cells: unknown[], relation: Property): unknown {
  return Utils.mapFlatCompositePrimaryKey(cells as never, relation as never);
}
