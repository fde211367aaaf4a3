import { wrapMethod } from "./extension";
import type { Meta, Orm, Values } from "./orm-model";

type Args = [entity: unknown, where: unknown[], rows: Values[], options?: Values];

/** Where it has not loaded a many-to-many, MikroORM adds a link with ON CONFLICT, which needs a key. */
export function linkSingly(
  { driver, metaOf }: Orm,
  has: (meta: Meta | undefined) => boolean,
): void {
  wrapMethod(driver, "nativeUpdateMany", async (update, ...args: Args) => {
    const [entity, where, rows, { upsert, onConflictAction, ...options } = {}] = args;
    const isLink = upsert && onConflictAction === "ignore" && where.length === 0;
    if (!isLink || !has(metaOf(entity))) return update(...args);
    for (const row of rows)
      if ((await driver.count(entity, row, options)) === 0)
        await driver.nativeInsertMany(entity, [row], options);
    return { affectedRows: rows.length };
  });
}
