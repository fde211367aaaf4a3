import { Utils } from "@mikro-orm/core";
import { wrapMethod } from "./extension";
import type { Entity, Meta, Orm, Values } from "./orm-model";

/** Replaces the text by which MikroORM tells one row from another. */
export function identifyBy(
  orm: Orm,
  has: (meta: Meta) => boolean,
  ofEntity: (entity: Entity, meta: Meta) => string,
  ofRow: (values: Values, meta: Meta) => string,
): void {
  wrapMethod(orm.comparator, "getPkSerializer", (serializerOf, meta: Meta) =>
    has(meta) ? (entity: Entity) => ofEntity(entity, meta) : serializerOf(meta),
  );
  mergeBy(orm, has, ofRow);
}

/** A join repeats rows, and those with one text are merged. */
export function mergeBy(
  orm: Orm,
  has: (meta: Meta) => boolean,
  ofRow: (values: Values, meta: Meta) => string,
): void {
  wrapMethod(
    orm.driver,
    "mergeJoinedResult",
    (merge, rows: Values[], meta: Meta, hints: unknown) => {
      if (!has(meta) || rows.length < 2 || !rows.every((row) => Utils.isPlainObject(row)))
        return merge(rows, meta, hints);
      const properties = { ...meta.properties, __row: {} };
      const byText = Object.assign(Object.create(meta), { primaryKeys: ["__row"], properties });
      // The text becomes a key of a plain object, where "constructor" and "__proto__" are taken.
      for (const row of rows) row["__row"] = `#${ofRow(row, meta)}`;
      const merged = merge(rows, byText, hints);
      for (const row of rows) delete row["__row"];
      return merged;
    },
  );
}
