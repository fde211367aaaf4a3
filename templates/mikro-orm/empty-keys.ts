import { extend, wrapMethod, type Install } from "./extension";
import type { Values } from "./orm-model";
import { isMikroOrm6 } from "./version";

/**
 * For a key that can be empty. Version 6 looks for its property's name in the rows that an update of
 * several returns, finds nothing, and gives the entity with the empty key another's.
 */
export function keepEmptyKey(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, emptyKeys);
}

type Update = (...args: unknown[]) => Promise<{ rows?: Values[] }>;

const emptyKeys: Install = (orm, has) =>
  wrapMethod(orm.driver, "nativeUpdateMany", async (update: Update, ...args: unknown[]) => {
    const [result, meta] = [await update(...args), orm.metaOf(args[0])];
    for (const { name, fieldNames } of has(meta) ? meta.getPrimaryProps() : [])
      for (const row of result.rows ?? []) row[name] ??= row[fieldNames[0]!];
    return result;
  });
