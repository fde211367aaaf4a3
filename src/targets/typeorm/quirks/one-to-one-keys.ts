// With the constraint of a one-to-one outside the primary key, TypeORM adds a unique constraint of
// its own. So the class declares that foreign key, and not the relation.
// Needed for TypeORM 0.3 and 1.
import type { KeyRelation } from "../../../model/types";
import type { MappedTable } from "../mapped-table";

export function addsUnique({ kind, columns }: KeyRelation, table: MappedTable): boolean {
  return kind === "oneToOne" && !columns.every((name) => table.isPrimary(name));
}
