// MikroORM reads a dot in a table's name as the end of a schema's, so such a table is only queried.
// Needed for MikroORM 6 and 7.
import { isDotted } from "../../../schema/names";
import type { QualifiedName } from "../../../schema/types";

export function hasDottedName(table: QualifiedName): boolean {
  return isDotted(table);
}
