// MikroORM keeps tables and columns in plain objects, by name. With a name that has a meaning there
// it throws, or overlooks the column. So its schema generator skips such a table.
// Needed for MikroORM 6 and 7.
import type { Table } from "../../../schema/types";

export function unreadablePart({ kind, name, columns }: Table): string | undefined {
  if (kind !== "table") return undefined;
  if (name in Object.prototype) return "a name that every object has a member of";
  return columns.some((column) => column.name === "__proto__") ? 'a column "__proto__"' : undefined;
}
