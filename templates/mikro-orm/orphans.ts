// MikroORM deletes what was removed from a collection, even if it has another parent by the flush.
import { UnitOfWork } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { getters } from "./given-keys";
import { cellsOf, holderOf, textOf } from "./keys";
import { onMembers } from "./members";
import type { Entity, Meta, Write } from "./orm-model";

/** The relation and the parent that an entity was last taken from. */
const lastPlaces = new WeakMap<Entity, [relation: string, parent: Entity]>();

export function keepMovedMembers(): void {
  onMembers(noteRemoval);
  wrapClassMethod(UnitOfWork, "computeChangeSets", spareMoved);
  wrapClassMethod(UnitOfWork, "shouldAutoFlush", noteEarlyFlush);
}

/** Those that a query has flushed before the program could give them another parent. */
const flushedEarly = new WeakSet<Entity>();

function noteEarlyFlush(unitOfWork: UnitOfWork, ask: (meta: Meta) => boolean, meta: Meta): boolean {
  const isDue = ask(meta);
  for (const member of isDue ? unitOfWork.getOrphanRemoveStack() : [])
    flushedEarly.add(member as Entity);
  return isDue;
}

/** It would be inserted again, but without the rows that went with it. */
export function refuseRevival({ entity }: Write): void {
  const { className, relations } = entity.__meta;
  if (!flushedEarly.has(entity) || !relations.some((at) => at.mappedBy || at.kind === "m:n"))
    return;
  throw new Error(
    `This ${className} was deleted when a query flushed its removal from a collection. To move it, load its new parent first.`,
  );
}

function noteRemoval(member: Entity, relation: string, before: unknown, owner: Entity): void {
  if (!getters.has(member.__meta) || (member[relation] === owner && before !== owner)) return;
  lastPlaces.set(member, [relation, owner]);
  // The collection has cleared a relation that no longer led to it.
  if (before && before !== owner) member[relation] ??= before;
}

function spareMoved(unitOfWork: UnitOfWork, compute: () => unknown): unknown {
  for (const member of [...unitOfWork.getOrphanRemoveStack()] as Entity[]) {
    const [relation, parent] = lastPlaces.get(member) ?? [];
    if (!relation || !parent) continue;
    const hasParent = member[relation] != null && member[relation] !== parent;
    if (!hasParent && !hasOtherFields(member, relation)) continue;
    // The fields of a composite key are saved only while its relation is as it was.
    member[relation] ??= parent;
    unitOfWork.cancelOrphanRemoval(member as never);
    flushedEarly.delete(member);
  }
  return compute();
}

export function hasOtherFields(member: Entity, relation: string): boolean {
  const { __meta: meta, __helper: state } = member;
  const platform = state.__em!.getPlatform();
  return meta.properties[relation]!.fieldNames.some((column) => {
    const holder = holderOf(meta, column);
    if (!holder || holder.name === relation || member[holder.name] == null) return false;
    const [now, stored] = [member, state.__originalEntityData ?? member].map((values) =>
      textOf(cellsOf(holder, values[holder.name], platform)),
    );
    return now !== stored;
  });
}
