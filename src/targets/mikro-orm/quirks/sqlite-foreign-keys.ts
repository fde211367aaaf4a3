// In SQLite, MikroORM cannot read a foreign key's name and expects its own. It reads a composite
// key column by column.
// Needed for MikroORM 6 and 7.
import type { DialectName, Table } from "../../../schema/types";

export function readsKeyNames(dialect: DialectName): boolean {
  return dialect !== "sqlite";
}

export function hasMisreadKey({ foreignKeys }: Table, dialect: DialectName): boolean {
  return dialect === "sqlite" && foreignKeys.some(({ columns }) => columns.length > 1);
}
