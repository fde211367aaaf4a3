// MikroORM deletes what was removed from a collection, even if it has another parent by the flush.
import { UnitOfWork } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { getters } from "./given-keys";
import { cellsOf, holderOf, textOf } from "./keys";
import { onMembers } from "./members";
import type { Entity } from "./orm-model";

/** The relation and the parent that an entity was last taken from. */
const lastPlaces = new WeakMap<Entity, [relation: string, parent: Entity]>();

export function keepMovedMembers(): void {
  onMembers(noteRemoval);
  wrapClassMethod(UnitOfWork, "computeChangeSets", spareMoved);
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
  }
  return compute();
}

function hasOtherFields(member: Entity, relation: string): boolean {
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
