import { extend, wrapMethod, type Install } from "./extension";

/**
 * For a composite key with a bigint, which MikroORM sends as text. In `(a, b) in (...)` MySQL compares
 * that as a double, and so finds no row or another. This has it compare one column at a time.
 */
export function compareByColumn(schema: { meta: object }): void {
  extend(schema, singleColumns);
}

const singleColumns: Install = (orm) =>
  wrapMethod(orm.platform, "allowsComparingTuples", () => false);
