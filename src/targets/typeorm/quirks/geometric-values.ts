// TypeORM hands out a point or a circle as the driver's object, and sends that back as JSON.
// Needed for TypeORM 0.3.
import type { Field } from "../../../model/types";
import type { ClassFile } from "../class-references";

/** The transformer that writes it as text. `type` is the field's, as code. */
export function geometricTransformer(
  field: Field,
  type: string,
  { scope, context }: ClassFile,
): string | undefined {
  const isGeometric = type.startsWith("{ x:") && !field.column.type.dimensions;
  return isGeometric ? scope.value(context.support.module("values"), "geometricText") : undefined;
}
