// MikroORM deletes a row first if a new one has its key, but looks before a flush has filled the fields.
import { UnitOfWork, type EntityManager } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { assign, linked } from "./key-links";
import { cellsOf, holderOf } from "./keys";
import type { Entity } from "./orm-model";

export function fillReplacements(): void {
  wrapClassMethod(UnitOfWork, "findNewEntities", fillKnown);
}

function fillKnown(
  unitOfWork: UnitOfWork,
  findNew: (...args: unknown[]) => void,
  ...args: [Entity, ...unknown[]]
): void {
  const [entity] = args;
  const mayReplace = unitOfWork.getRemoveStack().size + unitOfWork.getOrphanRemoveStack().size > 0;
  const known = mayReplace && !entity.__helper.__managed && linked.get(entity.__meta);
  for (const { relation, parts } of known ? known.links : []) {
    const parent = entity[relation.name] as Entity | undefined;
    const em: EntityManager | undefined = parent?.__helper.__em;
    if (!known || !parent?.__helper.__managed || !em || relation.discriminatorMap) continue;
    for (const { holder, referenced = "" } of parts) {
      const source = holderOf(parent.__meta, referenced);
      if (!source || holder.generated || entity[holder.name] !== undefined) continue;
      const [cell] = cellsOf(source, parent[source.name], known.orm.platform);
      if (cell != null) assign(entity, holder, cell, em, known.orm);
    }
  }
  findNew(...args);
}
