import { CommitOrderCalculator } from "@mikro-orm/core";
import { extend, propertiesOf, wrapClassMethod, type Install } from "./extension";
import { weighUrgentKeys } from "./urgent-keys";

/**
 * For a table in a cycle. MikroORM's order of tables may put it before one that it requires, or name
 * it more than once, and so create it or write its rows again.
 */
export function mendOrder(schema: { meta: object }): void {
  extend(schema, mendedOrder);
}

const mendedOrder: Install = () => {
  wrapClassMethod(CommitOrderCalculator, "addDependency", noteRequired);
  wrapClassMethod(CommitOrderCalculator, "sort", requiredFirst);
};

const requirements = new WeakMap<object, Map<unknown, unknown[]>>();

function noteRequired(
  calculator: object,
  add: (...args: unknown[]) => void,
  ...[target, table, weight]: [unknown, unknown, number]
): void {
  const known = requirements.get(calculator) ?? new Map<unknown, unknown[]>();
  if (weight > 0)
    requirements.set(calculator, known.set(table, [...(known.get(table) ?? []), target]));
  add(target, table, weight);
}

function requiredFirst(calculator: object, sort: () => unknown[]): unknown[] {
  // Only a table's last place is behind all those that it needs.
  const tables = [...new Set(sort().reverse())].reverse();
  const [open, ordered] = [new Set(tables), [] as unknown[]];
  const place = (table: unknown): void => {
    if (!open.delete(table)) return;
    requirements.get(calculator)?.get(table)?.forEach(place);
    ordered.push(table);
  };
  tables.forEach(place);
  return ordered;
}

/** The same, with relations that are nullable to MikroORM but cannot be NULL until an update. */
export function insertTargetsFirst(schema: { meta: object }, relations: string[]): void {
  for (const name of relations) propertiesOf(schema)[name]!["cannotWait"] = true;
  extend(schema, weighUrgentKeys);
  mendOrder(schema);
}
