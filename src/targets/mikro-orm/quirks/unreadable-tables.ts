// With some columns, MikroORM throws as it compares a table, or proposes to rebuild it: in version
// 7 with that column empty. So its schema generator skips such a table.
// Needed for MikroORM 6 and 7.
import type { DialectName, Table } from "../../../schema/types";

export function unreadablePart({ kind, columns }: Table, dialect: DialectName): string | undefined {
  if (kind !== "table") return undefined;
  if (columns.some(({ type }) => type.native === "")) return "a column that has no type";
  if (columns.some(({ name }) => name in Object.prototype))
    return "a column named like a member of every object";
  const labels =
    dialect === "mysql"
      ? columns.flatMap(({ type }) => (type.kind === "enum" && type.values) || [])
      : [];
  return labels.some((label) => label.includes(",")) ? "a comma in an enum's label" : undefined;
}
