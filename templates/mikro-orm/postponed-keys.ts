// MikroORM sets a relation to a row that is still to come afterwards, which is too late for a
// part of its key that is required.
import { UnitOfWork } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { linked, linksOf, type Link } from "./key-links";
import { holderOf } from "./keys";
import type { ChangeSet, Entity, Property, Values } from "./orm-model";
import { weighUrgentKeys } from "./urgent-keys";

/** The relations that it has taken from a new row for now. */
export const postponed = new WeakMap<ChangeSet, Values>();

export function notePostponed(
  _: unknown,
  schedule: (...args: unknown[]) => void,
  changeSet: ChangeSet,
  relations: Property[],
): void {
  const held = relations.map(({ name }) => [name, changeSet.entity[name]] as const);
  schedule(changeSet, relations);
  const taken = held.filter(([name]) => changeSet.entity[name] === undefined);
  postponed.set(changeSet, { ...postponed.get(changeSet), ...Object.fromEntries(taken) });
}

/** In a cycle of tables, it would take any read-only relation for one that can wait. */
export function writeTargetsFirst(links: Link[]): void {
  for (const { relation, parts } of links)
    if (relation.persist === false && !parts.some(({ holder }) => canWait(holder)))
      relation.cannotWait = true;
  weighUrgentKeys();
  wrapClassMethod(UnitOfWork, "commitCreateChangeSets", afterParents);
}

/** A key that cannot wait is filled from a new parent of the same table only once that is stored. */
async function afterParents(
  _: unknown,
  commit: (...args: unknown[]) => Promise<void>,
  ...[given, ...rest]: [ChangeSet[], ...unknown[]]
): Promise<void> {
  const changeSets = parentsFirst(given);
  const parents = new Set<unknown>();
  let start = 0;
  for (const [at, { entity, meta }] of changeSets.entries()) {
    const waits = ({ relation, parts }: Link): boolean =>
      parents.has(entity[relation.name]) && !parts.every(({ holder }) => canWait(holder));
    if (linked.get(meta)?.links.some(waits)) {
      await commit(changeSets.slice(start, at), ...rest);
      parents.clear();
      start = at;
    }
    parents.add(entity);
  }
  await commit(changeSets.slice(start), ...rest);
}

/** MikroORM does not order the rows of a table by a read-only relation. */
function parentsFirst(changeSets: ChangeSet[]): ChangeSet[] {
  const open = new Map<unknown, ChangeSet>(changeSets.map((at) => [at.entity, at]));
  const ordered = new Set<ChangeSet>();
  const place = (changeSet: ChangeSet): void => {
    open.delete(changeSet.entity);
    for (const { relation } of linked.get(changeSet.meta)?.links ?? []) {
      const parent = relation.persist === false && open.get(changeSet.entity[relation.name]);
      if (parent) place(parent);
    }
    ordered.add(changeSet);
  };
  changeSets.forEach(place);
  return [...ordered];
}

/** Whether a column can be NULL until the update. SQLite would let a primary key be. */
export const canWait = ({ nullable, primary }: Property): boolean => !!nullable && !primary;

/** Under a deferred constraint it plans no update, yet cannot supply a composite key that is still missing. */
export function needsUpdate(row: Entity, { relation, parts }: Link): boolean {
  const target = row[relation.name] as Entity | undefined;
  const isAwaited = !!target && relation.persist !== false && !target.__helper.hasPrimaryKey();
  return isAwaited && relation.fieldNames.length > 1 && parts.some(({ holder }) => canWait(holder));
}

/** In a cycle of tables, the fields of a read-only relation may be written before its target. */
export function earlyFields(row: Entity, { relation, parts }: Link): Property[] {
  const target = (relation.persist === false && row[relation.name]) as Entity | undefined;
  const isLater = target && !target.__helper.__managed && target.__meta.root !== row.__meta.root;
  return parts.flatMap(({ holder }) =>
    isLater && canWait(holder) && !holder.targetMeta ? holder : [],
  );
}

/** A row that is still to come may itself wait for the column from a parent. */
export function sourceOf(row: Entity, column?: string, seen = [row]): [Entity, string | undefined] {
  for (const { relation, parts } of linksOf(row.__meta)) {
    const parent = row[relation.name] as Entity | undefined;
    const part = parts.find((at) => at.column === column);
    if (part && parent && row[part.holder.name] == null && !seen.includes(parent))
      return sourceOf(parent, part.referenced, [...seen, parent]);
  }
  return [row, column];
}

/** Whether a row has yet to learn a column from the database. */
export function lacks(row: Entity, column = ""): boolean {
  return row[holderOf(row.__meta, column)?.name ?? ""] === undefined;
}
