// TypeORM makes every column of a subclass nullable, and wants the columns of a constraint on one
// class. So the root declares such columns for its subclasses.
// Needed for TypeORM 0.3 and 1.
import { indexedColumns } from "../../../mapping/indexes";
import type { Entity } from "../../../model/types";
import type { Table } from "../../../schema/types";

export function rootColumns(
  table: Table,
  classWith: (columns: readonly string[]) => Entity | undefined,
): string[] {
  const keys = [...table.uniques, ...table.foreignKeys].map(({ columns }) => columns);
  const spread = [...keys, ...table.indexes.map(indexedColumns)].filter((key) => !classWith(key));
  return [
    ...table.columns.flatMap(({ name, nullable }) => (nullable ? [] : name)),
    ...spread.flat(),
  ];
}
