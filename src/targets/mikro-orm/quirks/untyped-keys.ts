// MikroORM writes a bigint as text, which SQLite makes a number only for a column with a numeric type.
// Needed for MikroORM 6 and 7.
import { keyOf } from "../../../schema/names";
import type { Column, Schema, Table } from "../../../schema/types";

/** The columns at one end of a foreign key whose other end has no type. */
export function besideUntyped({ tables }: Schema): Set<Column> {
  const byKey = new Map(tables.map((table) => [keyOf(table), table]));
  const find = (table: Table | undefined, name: string | undefined): Column[] =>
    table?.columns.filter((column) => column.name === name) ?? [];
  const pairs = tables.flatMap((table) =>
    table.foreignKeys.flatMap(({ columns, references, referencedColumns }) =>
      columns.map((name, at) => [
        ...find(table, name),
        ...find(byKey.get(keyOf(references)), referencedColumns[at]),
      ]),
    ),
  );
  return new Set(
    pairs.filter((pair) => pair.some(({ type }) => /^(any|blob|)$/.test(type.name))).flat(),
  );
}
