import { extend, wrapMethod, type Install } from "./extension";
import type { Values } from "./orm-model";

/**
 * Where it has not loaded a many-to-many, MikroORM adds a link with ON CONFLICT. That needs a key,
 * and one that cannot be deferred.
 */
export function linkSingly(schema: { meta: object }): void {
  extend(schema, singleLinks);
}

type Args = [entity: unknown, where: unknown[], rows: Values[], options?: Values];

const singleLinks: Install = ({ driver, metaOf }, has) =>
  wrapMethod(driver, "nativeUpdateMany", async (update, ...args: Args) => {
    const [entity, where, rows, { upsert, onConflictAction, ...options } = {}] = args;
    const isLink = upsert && onConflictAction === "ignore" && where.length === 0;
    if (!isLink || !has(metaOf(entity))) return update(...args);
    for (const row of rows)
      if ((await driver.count(entity, row, options)) === 0)
        await driver.nativeInsertMany(entity, [row], options);
    return { affectedRows: rows.length };
  });
