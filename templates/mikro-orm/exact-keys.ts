import { Utils } from "@mikro-orm/core";
import { extend, wrapMethod, type Install } from "./extension";
import { keyOf, leavesOf, storedForm, textOf } from "./keys";
import type { Entity, Meta, Orm, Property, Values } from "./orm-model";
import { isMikroOrm6 } from "./version";

/**
 * For a primary key with a time or with bytes. MikroORM tells rows apart by a key's text, which for
 * these leaves out fractions of a second and bytes that are no characters.
 */
export function compareKeysExactly(schema: { meta: object }): void {
  extend(schema, exactKeys);
}

const exactKeys: Install = (orm, has) => {
  const textFor = (values: Values, meta: Meta): string => textOf(keyOf(meta, values, orm.platform));
  identifyBy(orm, has, textFor, textFor);
  if (!isMikroOrm6) return undefined;

  // Version 6 sorts the links of a many-to-many by that text too, so each owner asks by itself.
  const keys = new Map<Property, Property[]>();
  type Load = (relation: Property, owners: unknown[][], ...rest: unknown[]) => Promise<Values>;
  wrapMethod(orm.driver, "loadFromPivotTable", async (load: Load, ...args: Parameters<Load>) => {
    const [relation, owners, ...rest] = args;
    const leaves = keys.get(relation) ?? keys.get(Object.getPrototypeOf(relation));
    if (!leaves) return load(...args);
    const links: Values = {};
    for (const owner of owners) {
      const cells = leaves.map((leaf, at) => storedForm(leaf, owner[at], orm.platform));
      links[textOf(cells)] = Object.values(await load(relation, [owner], ...rest))[0];
    }
    return links;
  });
  return (meta) =>
    meta.relations.forEach((at) => keys.set(at, meta.getPrimaryProps().flatMap(leavesOf)));
};

export function identifyBy(
  orm: Orm,
  has: (meta: Meta) => boolean,
  ofEntity: (entity: Entity, meta: Meta) => string,
  ofRow: (values: Values, meta: Meta) => string,
): void {
  wrapMethod(orm.comparator, "getPkSerializer", (serializerOf, meta: Meta) =>
    has(meta) ? (entity: Entity) => ofEntity(entity, meta) : serializerOf(meta),
  );
  // A join repeats rows, and those with one key are merged.
  wrapMethod(
    orm.driver,
    "mergeJoinedResult",
    (merge, rows: Values[], meta: Meta, hints: unknown) => {
      if (!has(meta) || rows.length < 2 || !rows.every((row) => Utils.isPlainObject(row)))
        return merge(rows, meta, hints);
      const properties = { ...meta.properties, __row: {} };
      const byText = Object.assign(Object.create(meta), { primaryKeys: ["__row"], properties });
      for (const row of rows) row["__row"] = ofRow(row, meta);
      const merged = merge(rows, byText, hints);
      for (const row of rows) delete row["__row"];
      return merged;
    },
  );
}
