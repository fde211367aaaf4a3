import { CommitOrderCalculator } from "@mikro-orm/core";
import { extend, propertiesOf, wrapClassMethod, type Install } from "./extension";
import type { Property } from "./orm-model";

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

/** For keys that cannot be NULL until an update, as NULLS NOT DISTINCT lets only one row have that. */
export function insertTargetsFirst(schema: { meta: object }, relations: string[]): void {
  for (const name of relations) Object.assign(propertiesOf(schema)[name]!, { cannotWait: true });
  extend(schema, firstTargets);
}

const firstTargets: Install = () =>
  wrapClassMethod(CommitOrderCalculator, "discoverProperty", asRequired);

function asRequired(
  _: unknown,
  discover: (...args: unknown[]) => void,
  relation: Property,
  owner: unknown,
): void {
  const isRequired = "cannotWait" in relation;
  discover(isRequired ? { ...relation, persist: true, nullable: false } : relation, owner);
}
