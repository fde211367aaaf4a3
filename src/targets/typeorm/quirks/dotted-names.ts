// TypeORM splits a table's name at its dots, and pastes it into catalog queries as it stands.
// Needed for TypeORM 0.3 and 1.
import type { DecoratorUse } from "../../../emit/statements";
import { isDotted } from "../../../schema/names";
import type { DialectName, Index, Table } from "../../../schema/types";
import type { ClassFile } from "../class-references";
import { ownDecorator } from "../decorator";

export function isUnreadable({ schema, name }: Table, dialect: DialectName): boolean {
  return (dialect === "mysql" ? /[.'\\]/ : /[.']/).test(schema + name);
}

/** On SQLite, it takes what comes before the dot for a database. */
export function isDottedIndex({ name = "" }: Index, dialect: DialectName): boolean {
  return dialect === "sqlite" && name.includes(".");
}

export function dottedNameDecorators(file: ClassFile): DecoratorUse[] {
  const isNeeded = isDotted(file.entity.table) && file.context.options.reconcile !== false;
  return isNeeded ? [ownDecorator(file, "reconcile", "DottedName")] : [];
}
