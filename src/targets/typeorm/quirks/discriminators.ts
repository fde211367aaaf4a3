// TypeORM indexes a discriminator unasked, and has no way to give the root class a value of its own.
// Needed for TypeORM 0.3 and 1.
import { stringLiteral } from "../../../emit/literals";
import type { DecoratorUse } from "../../../emit/statements";
import type { ClassFile } from "../class-references";
import { ownDecorator } from "../decorator";

/** `identity` is the root's value, as code. */
export function rootDecorators(
  discriminator: string,
  identity: string | undefined,
  file: ClassFile,
): DecoratorUse[] {
  const { column } = file.context.field(file.entity, discriminator);
  const value = identity ?? (column.nullable && !file.entity.abstract ? "null" : undefined);
  return [
    ...(value === undefined ? [] : [ownDecorator(file, "inheritance", "RootIdentity", value)]),
    ownDecorator(file, "inheritance", "NoIndex", stringLiteral(column.name)),
  ];
}
