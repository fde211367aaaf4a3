import { extend, wrapMethod, type Install } from "./extension";

/**
 * For a composite key with a bigint or a date. In `(a, b) in (...)`, MySQL compares a bigint's text as a
 * double and finds no zero date. This has MikroORM compare one column at a time.
 */
export function compareByColumn(schema: { meta: object }): void {
  extend(schema, singleColumns);
}

const singleColumns: Install = (orm) =>
  wrapMethod(orm.platform, "allowsComparingTuples", () => false);
