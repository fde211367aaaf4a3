import { WrappedEntity } from "@mikro-orm/core";
import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { keyOf } from "./keys";
import type { Entity, Meta, Orm } from "./orm-model";

const platforms = new WeakMap<Meta, Orm["platform"]>();

/**
 * For a many-to-many from a large number, or from a composite key with a bigint, a float or a time.
 * MikroORM converts no part of a key as it writes the links, and tells those apart by their JSON.
 */
export function convertLinkKeys(schema: { meta: object }): void {
  extend(schema, linkKeys);
}

/** A bigint that JSON takes. In quotes, MySQL would compare it as a double, and SQLite as text. */
class Numeral {
  readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }

  toString(): string {
    return this.digits;
  }
}

const linkKeys: Install = ({ platform }) => {
  wrapMethod(platform, "quoteValue", (quote, value: unknown) =>
    value instanceof Numeral ? value.digits : quote(value),
  );
  wrapClassMethod(WrappedEntity, "getPrimaryKeys", converted);
  return (meta) => void platforms.set(meta, platform);
};

function converted(
  { entity }: { entity: Entity },
  get: (isStored?: boolean) => unknown,
  isStored?: boolean,
): unknown {
  const [key, platform] = [get(isStored), platforms.get(entity.__meta)];
  if (!key || !isStored || !platform) return key;
  return keyOf(entity.__meta, entity, platform).map((cell) =>
    typeof cell === "bigint" ? new Numeral(String(cell)) : cell,
  );
}
