import { addHook, extend, wrapMethod, type Install } from "./extension";
import type { Meta, Orm, Values, Write } from "./orm-model";
import type { WriteOptions } from "./persister";

/**
 * For a key that MySQL numbers. It reports one id for an INSERT, to which MikroORM adds each row's
 * position. That is wrong where some rows bring their own, for the id 0, and beyond 2^53.
 */
export function learnIds(schema: { meta: object }): void {
  extend(schema, newIds);
}

type InsertArgs = [entity: unknown, rows: Values[], options?: WriteOptions | undefined];
type Insert = (...args: InsertArgs) => Promise<{ insertId: unknown; rows: Values[] }>;

const newIds: Install = (orm, has) => {
  wrapMethod(orm.driver, "nativeInsertMany", async (insert: Insert, ...args: InsertArgs) => {
    const [entity, rows, options] = args;
    const meta = orm.metaOf(entity);
    if (!has(meta)) return insert(...args);
    const { name, fieldNames } = meta.getPrimaryProps()[0]!;
    const given = rows.filter((row) => row[name] != null);
    const numbered = rows.filter((row) => row[name] == null);
    // The numbered rows go last, where no given id can come between them.
    const result = await insert(entity, [...given, ...numbered], options);
    const isExact = Number.isSafeInteger(Number(result.insertId ?? 0));
    if (numbered.length === 0 || (isExact && given.length === 0)) return result;

    const [first, step] = await counterOf(
      meta,
      isExact ? result.insertId : undefined,
      options,
      orm,
    );
    const ids = new Map(numbered.map((row, at) => [row, first + BigInt(at) * step]));
    const typed = isExact ? Number : String;
    const keys = rows.map((row) => ({ [fieldNames[0]!]: row[name] ?? typed(ids.get(row)) }));
    return { ...result, insertId: typed(first), row: keys[0], rows: keys };
  });
  return (meta) => addHook(meta, ["beforeCreate"], (write) => forgetZero(write, orm));
};

async function counterOf(
  meta: Meta,
  reported: unknown,
  options: WriteOptions | undefined,
  { driver }: Orm,
): Promise<[first: bigint, step: bigint]> {
  // Only a transaction is sure to ask on the same connection.
  if (reported === undefined && !options?.ctx)
    throw new Error(
      `${meta.className}.${meta.primaryKeys[0]} is beyond 2^53, and can be learnt only in a transaction.`,
    );
  const sql = "select cast(last_insert_id() as char) as id, @@auto_increment_increment as step";
  const { id, step } = await driver.execute(sql, [], "get", options?.ctx);
  return [BigInt(String(reported ?? id)), BigInt(String(step))];
}

/** MySQL numbers a row that it is given 0 for, unless it is set not to. */
async function forgetZero({ entity, em, changeSet }: Write, { driver }: Orm): Promise<void> {
  const name = changeSet.meta.primaryKeys[0]!;
  if (String(entity[name]) !== "0") return;
  const ctx = em.getTransactionContext();
  const { mode } = await driver.execute("select @@sql_mode as mode", [], "get", ctx);
  if (String(mode).includes("NO_AUTO_VALUE_ON_ZERO")) return;
  const known = em.getUnitOfWork(false).getIdentityMap();
  known.delete(entity as never);
  entity[name] = undefined;
  delete changeSet.payload[name];
}
