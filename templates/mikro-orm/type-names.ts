import { MetadataDiscovery } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";

const names = new Set<unknown>();

/**
 * For a class with a name such as `Text` or `Constructor`. MikroORM takes a relation to it for a
 * column of that type, and then fails to start, or converts the class's key as if it were one.
 */
export function isNoType(schema: { meta: { className: string } }): void {
  names.add(schema.meta.className);
  wrapClassMethod(MetadataDiscovery, "getMappedType", withoutName);
}

type Typed = Partial<Record<"kind" | "type", string>>;

function withoutName(_: unknown, find: (property: Typed) => unknown, property: Typed): unknown {
  const isRelation = /^[1m]:/.test(property.kind ?? "");
  return find(isRelation && names.has(property.type) ? { ...property, type: "unknown" } : property);
}
