// On MySQL, TypeORM writes labels and UNSIGNED too late, escapes neither a label's backslash nor a
// table's comment, orders a primary key like the columns, and cannot set a zero date as a default.
// Needed for TypeORM 0.3 and 1.
import { objectLiteral, stringList } from "../../../emit/literals";
import type { DecoratorUse } from "../../../emit/statements";
import { keyOf } from "../../../schema/names";
import type { Column, Key, Schema, Table } from "../../../schema/types";
import { sameList } from "../../../support/collections";
import type { ClassFile } from "../class-references";
import { ownDecorator } from "../decorator";

export function mysqlDdlDecorators(file: ClassFile): DecoratorUse[] {
  const { entity, context, sync } = file;
  const mapped = context.tableOf(entity);
  if (context.model.dialect !== "mysql" || sync.modeOf(mapped) === "off") return [];
  const { columns, comment = "", primaryKey, uniques } = entity.table;
  const key = primaryKey?.columns ?? [];
  const declared = [...mapped.columns.keys()].filter((name) => key.includes(name));
  // A foreign key needs an index in its own order.
  if (!sameList(key, declared) && isReferenced(entity.table, context.model.schema))
    return [
      ownDecorator(file, "mysql-ddl", "Creatable", objectLiteral({ keyOrder: stringList(key) })),
    ];
  // Version 1 moves the primary key's columns to the front of a foreign key.
  const isReordered = ({ columns: names }: Key): boolean =>
    names.every((name) => mapped.referenced.has(name)) &&
    names.slice(1).some((name) => key.includes(name));
  const isNeeded = /["\\]/.test(comment) || uniques.some(isReordered) || columns.some(isMiswritten);
  return isNeeded ? [ownDecorator(file, "mysql-ddl", "Creatable")] : [];
}

function isReferenced(table: Table, { tables }: Schema): boolean {
  return tables.some(({ foreignKeys }) =>
    foreignKeys.some(({ references }) => keyOf(references) === keyOf(table)),
  );
}

function isMiswritten({ type, collation, computed, default: value }: Column): boolean {
  if (type.values) return !!(collation ?? computed) || type.values.join().includes("\\");
  if (type.unsigned) return computed !== undefined;
  return value?.kind === "literal" && /^\d{4}-(00|\d\d-00)/.test(String(value.value));
}
