import { Utils, wrap } from "@mikro-orm/core";

/** For a relation with a bigint in its composite key, which MikroORM leaves for JSON to refuse. */
export function spellBigints(schema: { meta: { class: { prototype: object } } }): void {
  const { prototype } = schema.meta.class;
  if ("toJSON" in prototype) return;
  Object.defineProperty(prototype, "toJSON", {
    configurable: true,
    writable: true,
    value(this: object, ...ignored: never[]) {
      return spelled(
        (wrap(this).toObject as (...args: never[]) => unknown).apply(wrap(this), ignored),
      );
    },
  });
}

function spelled(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return value.map(spelled);
  if (!Utils.isPlainObject<object>(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, spelled(item)]));
}
