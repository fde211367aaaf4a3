// MikroORM takes a property's first value for the column's default, unless it is told of none.
// Needed for MikroORM 6 and 7.
import type { Options } from "../../../emit/literals";
import type { Field } from "../../../model/types";

export function initialIsNoDefault(
  field: Field,
  isDiscriminator: boolean,
  options: Options,
): Options | undefined {
  const hasInitial = field.initial !== undefined || isDiscriminator || field.default !== undefined;
  const isTold = options.default || options.defaultRaw || options.autoincrement;
  return hasInitial && !isTold ? { defaultRaw: '"null"' } : undefined;
}
