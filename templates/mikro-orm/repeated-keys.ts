import { addHook, extend, nameOf, type Install } from "./extension";
import { cellsOf, keyOf, rowCondition, textOf } from "./keys";
import type { Meta } from "./orm-model";
import { onValues, type Query } from "./rows";

/**
 * For tables under INHERITS, where two rows can have one key. MikroORM would load them as one
 * entity, and write to both.
 */
export function refuseRepeatedKeys(schema: { meta: object }): void {
  extend(schema, singleKeys);
}

const singleKeys: Install = (orm, has) => {
  const { platform, driver, comparator } = orm;
  const results = new WeakMap<Query, Map<string, string>>();
  onValues(orm, (values, meta, query, isJoined) => {
    if (!has(meta) || !query || isJoined) return;
    const cells = keyOf(meta, values, platform);
    if (cells.includes(null)) return;
    const fields = meta.props.filter(({ kind }) => kind === "scalar");
    const row = textOf(fields.flatMap((field) => cellsOf(field, values[field.name], platform)));
    const seen = results.get(query) ?? new Map<string, string>();
    const earlier = seen.get(textOf(cells));
    if (earlier !== undefined && earlier !== row) refuse(meta, cells);
    results.set(query, seen.set(textOf(cells), row));
  });
  return (meta) =>
    addHook(meta, ["beforeUpdate", "beforeDelete"], async ({ entity, em }) => {
      const where = rowCondition(meta, comparator.prepareEntity(entity));
      if ((await driver.count(nameOf(meta), where, { ctx: em.getTransactionContext() })) > 1)
        refuse(meta, keyOf(meta, entity, platform));
    });
};

function refuse({ className }: Meta, key: unknown[]): never {
  throw new Error(`${className} has several rows with the key ${key}, which INHERITS allows.`);
}
