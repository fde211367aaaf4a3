import { keyOf } from "../../schema/names";
import { groupBy } from "../../support/collections";
import type { OfTable } from "./queries";

/** Finds rows by their schema and the name of a table, constraint or index in it. */
export function groupByName<Row>(
  rows: readonly Row[],
  nameOf: (row: Row) => [schema: string, name: string],
): (schema: string, name: string) => Row[] {
  const key = (schema: string, name: string): string => keyOf({ schema, name });
  const groups = groupBy(rows, (row) => key(...nameOf(row)));
  return (schema, name) => groups.get(key(schema, name)) ?? [];
}

export function byTable<Row extends OfTable>(rows: readonly Row[]): (table: OfTable) => Row[] {
  const find = groupByName(rows, (row) => [row.owner, row.table_name]);
  return (table) => find(table.owner, table.table_name);
}
