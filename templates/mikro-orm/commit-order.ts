import { CommitOrderCalculator } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";

/**
 * For a table that refers to several which each refer back. MikroORM's order of tables would name it
 * once for each, and so create it, or write its rows, more than once.
 */
export function orderOnce(schema: { meta: object }): void {
  extend(schema, orderedOnce);
}

const orderedOnce: Install = () => wrapClassMethod(CommitOrderCalculator, "sort", withoutRepeats);

/** Only its last place is behind all the tables that it needs. */
function withoutRepeats(_: unknown, sort: () => unknown[]): unknown[] {
  return [...new Set(sort().reverse())].reverse();
}
