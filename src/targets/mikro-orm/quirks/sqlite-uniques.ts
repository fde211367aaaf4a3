// MikroORM sees no index behind a unique constraint of SQLite's, and would add one of its own. So
// such a constraint is made part of its column's type.
// Needed for MikroORM 6 and 7.
import type { Column, DialectName, Table } from "../../../schema/types";

export function hasInlineUnique(column: Column, table: Table, dialect: DialectName): boolean {
  if (dialect !== "sqlite" || column.generated) return false;
  return table.uniques.some(({ columns }) => columns.length === 1 && columns[0] === column.name);
}
