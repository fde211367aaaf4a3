// MikroORM reads a dot in a table's name as the end of a schema's, so such a table is only queried.
// Needed for MikroORM 6 and 7.
import type { Table } from "../../../schema/types";

export function hasDottedName({ schema, name }: Table): boolean {
  return (schema + name).includes(".");
}
