import { extend, wrapMethod, type Install } from "./extension";
import { expectInternals } from "./internals";

/**
 * MikroORM's driver for MariaDB limits a query with joined collections through a JSON list of keys,
 * which works only for a key of one number and names without `?`. This has it use MySQL's subquery.
 */
export function pageByKey(schema: { meta: object }): void {
  extend(schema, pagesByKey);
}

const pagesByKey: Install = (orm, has) => {
  wrapMethod(
    orm.driver,
    "createQueryBuilder",
    (create: (...args: unknown[]) => object, ...args) => {
      const query = create(...args);
      if (query.constructor.name !== "MariaDbQueryBuilder" || !has(orm.metaOf(args[0])))
        return query;
      const plain = Object.getPrototypeOf(Object.getPrototypeOf(query));
      expectInternals(plain, "wrapPaginateSubQuery");
      return Object.assign(query, { wrapPaginateSubQuery: plain.wrapPaginateSubQuery });
    },
  );
};
