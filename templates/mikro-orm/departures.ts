// MikroORM removes a parent's loaded children with it, also those that the program has moved away.
import { UnitOfWork, Utils } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { getters } from "./given-keys";
import type { Entity } from "./orm-model";
import { hasOtherFields } from "./orphans";

export function spareDeparted(): void {
  wrapClassMethod(UnitOfWork, "remove", releaseDeparted);
}

function releaseDeparted(
  _: UnitOfWork,
  remove: (...args: unknown[]) => void,
  ...args: [Entity, ...unknown[]]
): void {
  const [parent] = args;
  for (const { name, kind, mappedBy } of parent.__meta.relations) {
    if (!mappedBy || kind === "m:n") continue;
    const held = parent[name];
    const members = Utils.isCollection(held) ? held.getItems(false) : [held];
    for (const member of members as (Entity | undefined)[]) {
      if (!member || !getters.has(member.__meta) || !hasLeft(member, mappedBy, parent)) continue;
      if (Utils.isCollection(held)) held.removeWithoutPropagation(member);
      else parent.__helper.__data[name] = null;
    }
  }
  remove(...args);
}

function hasLeft(member: Entity, relation: string, parent: Entity): boolean {
  const { nullable, persist } = member.__meta.properties[relation]!;
  const now = persist === false ? parent : member[relation];
  return (now === null ? !!nullable : !!now && now !== parent) || hasOtherFields(member, relation);
}
