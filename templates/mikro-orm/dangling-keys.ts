import { EntityLoader, Utils } from "@mikro-orm/core";
import { extend, wrapMethod, type Install } from "./extension";
import { expectInternals } from "./internals";
import { isOwningSide } from "./keys";
import type { Entity, Meta, Property, Values } from "./orm-model";
import { joinsOf, type Query } from "./rows";

/**
 * For foreign keys that may refer to no row. MikroORM would leave such a row out of a join, or forget
 * its key. Here the relation stays a reference that is not loaded.
 */
export function keepDanglingKeys(schema: { meta: object }): void {
  extend(schema, danglingKeys);
}

interface Hint {
  field: string;
  filter?: boolean;
}

const unchecked = new WeakSet<Property>();

const danglingKeys: Install = (orm) => {
  keepInLoader();
  wrapMethod(
    orm.driver,
    "joinedProps",
    (hintsOf: (...args: unknown[]) => Hint[], ...args: [Meta]) =>
      hintsOf(...args).map((hint) =>
        unchecked.has(args[0].properties[hint.field]!) && !hint.filter
          ? { joinType: "left join", ...hint }
          : hint,
      ),
  );
  wrapMethod(orm.driver, "mapJoinedProps", (map, ...args: [Values, Meta, unknown, Query]) => {
    const [values, { relations }, , query] = args;
    const keys = relations
      .filter((at) => unchecked.has(at))
      .map((at) => [at, values[at.name]] as const);
    map(...args);
    for (const [relation, key] of keys) {
      if (values[relation.name] !== null || [key].flat(9).some((part) => part == null)) continue;
      // A row that a filter or a condition hides is meant to be missing.
      const isHidden = joinsOf(query).some((at) => at.prop === relation && !Utils.isEmpty(at.cond));
      if (!isHidden) values[relation.name] = key;
    }
  });
  return (meta) => meta.relations.filter(isOwningSide).forEach((at) => unchecked.add(at));
};

type Find = (
  entities: Entity[],
  relation: Property,
  ...rest: unknown[]
) => Promise<{ partial: boolean }>;
let isKept = false;

/** No instance has the loaders of its forks at hand. */
function keepInLoader(): void {
  if (isKept) return;
  isKept = true;
  expectInternals(EntityLoader.prototype, "findChildren");
  const prototype = EntityLoader.prototype as unknown as { findChildren: Find };
  const { findChildren } = prototype;
  prototype.findChildren = async function (entities, relation, ...rest) {
    const { name } = relation;
    const held = (unchecked.has(relation) ? entities : []).map(
      (entity) => [entity, entity[name], entity.__helper.__originalEntityData?.[name]] as const,
    );
    const found = await findChildren.call(this, entities, relation, ...rest);
    for (const [entity, reference, stored] of found.partial ? [] : held) {
      if (reference == null || entity[name] != null) continue;
      entity[name] = reference;
      entity.__helper.__originalEntityData![name] = stored;
    }
    return found;
  };
}
