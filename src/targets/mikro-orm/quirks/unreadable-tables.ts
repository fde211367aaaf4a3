// MikroORM keeps tables and columns in plain objects, by name. With a name that has a meaning there
// it throws, or overlooks the column. Nor can it declare a key's prefix.
// So its schema generator skips such a table.
// Needed for MikroORM 6 and 7.
import { hasPrefixKey } from "../../../mapping/usable-key";
import type { Table } from "../../../schema/types";

export function unreadablePart(table: Table): string | undefined {
  const { kind, name, columns, foreignKeys, uniques, indexes } = table;
  if (kind !== "table") return undefined;
  if (name in Object.prototype) return "a name that every object has a member of";
  if (name === "mikro_orm_migrations") return "the name of its own history, which it does not read";
  const key = [...foreignKeys, ...uniques, ...indexes].find(
    (at) => at.name !== undefined && at.name in Object.prototype,
  );
  if (key) return `a key or index "${key.name}"`;
  const names = foreignKeys.flatMap((at) => at.name?.toLowerCase() ?? []);
  if (new Set(names).size < names.length) return "two keys whose names differ only in case";
  if (hasPrefixKey(table)) return "a primary key on a column's prefix";
  const column = foreignKeys.flatMap((at) => at.columns).find((at) => at in Object.prototype);
  if (column) return `a foreign key on "${column}"`;
  return columns.some((column) => column.name === "__proto__") ? 'a column "__proto__"' : undefined;
}
