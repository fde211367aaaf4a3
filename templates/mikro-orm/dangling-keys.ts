import { EntityHelper, EntityLoader, UnitOfWork, Utils } from "@mikro-orm/core";
import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { isOwningSide } from "./keys";
import type { Entity, Meta, PropagateArgs, Property, Values } from "./orm-model";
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
  wrapClassMethod(EntityLoader, "findChildren", keepReferences);
  wrapClassMethod({ prototype: EntityHelper }, "propagateOneToOne", keepOwnKey);
  wrapClassMethod(UnitOfWork, "findNewEntities", spareReference);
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

type FindArgs = [entities: Entity[], relation: Property, ...rest: unknown[]];

async function keepReferences(
  _: EntityLoader,
  find: (...args: FindArgs) => Promise<{ partial: boolean }>,
  ...args: FindArgs
): Promise<unknown> {
  const [entities, relation] = args;
  const { name } = relation;
  const held = (unchecked.has(relation) ? entities : []).map(
    (entity) => [entity, entity[name], entity.__helper.__originalEntityData?.[name]] as const,
  );
  // MikroORM notes a missing row in what it has stored of an entity, which for a virtual one is nothing.
  const bare = held.map(([{ __helper: state }]) => state).filter((at) => !at.__originalEntityData);
  for (const state of bare) state.__originalEntityData = {};
  const found = await find(...args);
  for (const [entity, reference, stored] of found.partial ? [] : held) {
    if (reference == null || entity[name] != null) continue;
    entity[name] = reference;
    entity.__helper.__originalEntityData![name] = stored;
  }
  for (const state of bare) delete state.__originalEntityData;
  return found;
}

/** A reference whose key is its parent would lose it once that parent is found to have no such child. */
function keepOwnKey(
  _: unknown,
  propagate: (...args: PropagateArgs) => void,
  ...args: PropagateArgs
): void {
  const [far, , , back, value] = args;
  if (value != null || !back.primary || far.__helper.__initialized) propagate(...args);
}

/** MikroORM does not register a reference whose key is the entity being loaded, and would insert it. */
function spareReference(
  _: unknown,
  findNew: (...args: unknown[]) => void,
  ...args: [Entity, ...unknown[]]
): void {
  const [{ __helper: state, __meta: meta }] = args;
  const isStray = !state.__initialized && !state.__originalEntityData;
  if (!isStray || !meta.getPrimaryProps().some((at) => unchecked.has(at))) findNew(...args);
}
