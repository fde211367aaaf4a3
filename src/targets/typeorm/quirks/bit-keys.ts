// On MySQL, TypeORM searches for a key of bits by its bytes, which are taken for text.
// Needed for TypeORM 0.3 and 1.
import type { Field } from "../../../model/types";
import type { ClassFile } from "../class-references";

export function bitTransformer({ column }: Field, file: ClassFile): string | undefined {
  const { entity, scope, context } = file;
  const isBits = context.model.dialect === "mysql" && column.type.name === "bit";
  return isBits && context.tableOf(entity).isPrimary(column.name)
    ? scope.value(context.support.module("mysql-bits"), "bitsAsNumber")
    : undefined;
}
