// MikroORM makes up a column's name for the inverse side of a one-to-one, such as `profile_id`, and
// does not start if the table really has that column.
// Needed for MikroORM 6 and 7.
import { stringLiteral } from "../../../emit/literals";
import type { Entity, InverseRelation } from "../../../model/types";

/** Another name, where that is so. The columns are those of the primary key at the far end. */
export function unusedColumn(
  { name }: InverseRelation,
  { table }: Entity,
  [column, second]: readonly string[],
): string | false {
  // Only single columns are checked for that.
  if (column === undefined || second !== undefined) return false;
  const letters = (text: string): string => text.replaceAll("_", "").toLowerCase();
  return (
    table.columns.some((own) => letters(own.name) === letters(name + column)) &&
    stringLiteral(`${name}__inverse`)
  );
}
