import { UnitOfWork } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import type { Entity } from "./orm-model";

/**
 * For a collection whose members call their parent `length`. As the parent is removed, MikroORM
 * reads that from the collection itself, which throws unless it is loaded.
 */
export function hideLength(schema: { meta: object }): void {
  extend(schema, hiddenLength);
}

const hiddenLength: Install = () => wrapClassMethod(UnitOfWork, "remove", withoutLength);

function withoutLength(
  _: UnitOfWork,
  remove: (...args: unknown[]) => void,
  ...[entity, ...rest]: [Entity, ...unknown[]]
): void {
  const collections = entity.__meta.relations
    .filter((at) => at.kind === "1:m" && Reflect.get(at, "mappedBy") === "length")
    .map(({ name }): object => Object(entity[name]));
  for (const at of collections) Object.defineProperty(at, "length", { configurable: true });
  try {
    remove(entity, ...rest);
  } finally {
    for (const at of collections) Reflect.deleteProperty(at, "length");
  }
}
