import { EntityLoader } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import { leavesOf } from "./keys";
import type { Entity, Property } from "./orm-model";
import { isMikroOrm6 } from "./version";

/** For a many-to-many between keys of two types. Version 6 converts each by the type of the other. */
export function convertOwnKeys(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, ownKeys);
}

const standIns = new WeakMap<Property, Property>();

const ownKeys: Install = () => {
  wrapClassMethod(EntityLoader, "findChildrenFromPivotTable", findByOwnType);
  return (meta) => {
    const [first, second] = meta.getPrimaryProps().flatMap(leavesOf);
    const customType = second ? undefined : first?.customType;
    for (const relation of meta.relations.filter(({ kind }) => kind === "m:n"))
      standIns.set(relation, Object.assign(Object.create(relation), { customType }));
  };
};

function findByOwnType(
  _: EntityLoader,
  find: (...args: unknown[]) => unknown,
  ...[owners, relation, ...rest]: [Entity[], Property, ...unknown[]]
): unknown {
  return find(owners, standIns.get(relation) ?? relation, ...rest);
}
