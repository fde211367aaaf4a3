// One statement sets the same columns in each row, so an upsert of objects with different fields
// would overwrite what an object leaves out with the default.
import { EntityManager, InsertResult, type ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { isMarked } from "./marks";
import { groupBy } from "./row-keys";

type Args = Parameters<EntityManager["upsert"]>;

export function mixedUpserts(): void {
  patch(
    EntityManager.prototype,
    "upsert",
    async (manager, proceed, ...[target, given, options]: Args) => {
      const entity = manager.connection.getMetadata(target);
      if (!Array.isArray(given) || !isMarked(entity)) return proceed();
      const fieldsOf = (object: ObjectLiteral): string =>
        String(entity.columns.map((column) => column.getEntityValue(object) !== undefined));
      const groups = groupBy(given as ObjectLiteral[], fieldsOf);
      if (groups.size < 2) return proceed();
      return manager.transaction(async (inner) => {
        const all = Object.assign(new InsertResult(), { raw: [] as unknown[] });
        const places = new Map(given.map((object, at) => [object, at]));
        for (const group of groups.values()) {
          const result = await inner.upsert(target, group, options);
          all.raw.push(...[result.raw].flat());
          for (const list of ["identifiers", "generatedMaps"] as const)
            for (const [at, object] of group.entries())
              all[list][places.get(object) ?? 0] = result[list][at] ?? {};
        }
        return all;
      });
    },
  );
}
