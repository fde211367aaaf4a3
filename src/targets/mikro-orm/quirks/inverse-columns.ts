// MikroORM makes up a column's name for the inverse side of a one-to-one, such as `profile_id`, and
// does not start if the table really has that column.
// Needed for MikroORM 6 and 7.
import { stringLiteral } from "../../../emit/literals";
import type { Entity, InverseRelation } from "../../../model/types";

/** Another name, where that is so. `key` is the primary key at the far end. */
export function unusedColumn(
  { name }: InverseRelation,
  { table }: Entity,
  key: readonly string[],
): string | false {
  const letters = (text: string): string => text.replaceAll("_", "").toLowerCase();
  const madeUp = key.map((column) => letters(name + column));
  return (
    table.columns.some((column) => madeUp.includes(letters(column.name))) &&
    stringLiteral(`${name}__inverse`)
  );
}
