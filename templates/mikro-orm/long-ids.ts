import { extend, wrapMethod, type Install } from "./extension";
import type { Values } from "./orm-model";
import type { WriteOptions } from "./persister";

/** For a bigint that MySQL numbers. MikroORM takes a new row's as a double, which rounds it beyond 2^53. */
export function learnLongIds(schema: { meta: object }): void {
  extend(schema, longIds);
}

type Insert = (...args: unknown[]) => Promise<{ insertId: unknown; rows: Values[] }>;

const longIds: Install = (orm, has) => {
  wrapMethod(
    orm.driver,
    "nativeInsertMany",
    async (insert: Insert, ...args: [unknown, Values[], WriteOptions?]) => {
      const [[entity, given, options], result] = [args, await insert(...args)];
      const meta = orm.metaOf(entity);
      if (!has(meta) || Number.isSafeInteger(Number(result.insertId ?? 0))) return result;
      const {
        name,
        fieldNames: [column = ""],
      } = meta.getPrimaryProps()[0]!;
      if (given.every((row) => row[name] != null)) return result;
      // Only a transaction is sure to ask on the same connection.
      if (!options?.ctx)
        throw new Error(
          `${meta.className}.${name} is beyond 2^53, and can be learnt only in a transaction.`,
        );
      const sql = "select cast(last_insert_id() as char) as id, @@auto_increment_increment as step";
      const { id, step } = await orm.driver.execute(sql, [], "get", options.ctx);
      const rows = given.map((row, at) => ({
        [column]: row[name] ?? String(BigInt(String(id)) + BigInt(at * Number(step))),
      }));
      return { ...result, insertId: id, row: rows[0], rows };
    },
  );
};
