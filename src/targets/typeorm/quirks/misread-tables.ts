// TypeORM reads some tables back as other than their entities say, however those are written. Such
// a table gets `@Reconcile()`, which corrects the reading.
// Needed for TypeORM 0.3 and 1. Only 0.3: display widths.
import { isNumeric } from "../../../schema/column-type";
import type { Column, DialectName, Table } from "../../../schema/types";
import type { MappedTable } from "../mapped-table";

export function isMisread({ columns }: MappedTable, dialect: DialectName): boolean {
  // There it depends on how the DDL was quoted and spaced, which a Schema does not tell.
  if (dialect === "sqlite") return true;
  return [...columns.values()].some(({ column: { type, generated } }) => {
    // It knows a serial by its sequence's name, which stays behind when a table is renamed.
    if (dialect === "postgres") return generated === "serial";
    const hasWidth = type.kind === "boolean" || type.native.includes("zerofill");
    return dialect === "mysql" && (hasWidth || /[',\\]/.test(type.values?.join("") ?? ""));
  });
}

/** PostgreSQL keeps `DEFAULT NULL` on a sized type and a cast on a number, and a Schema does not. */
export function mayBeMisread({ kind, columns }: Table, dialect: DialectName): boolean {
  const mayHide = ({ type, default: value }: Column): boolean =>
    value
      ? value.kind === "literal" && isNumeric(type.kind)
      : (type.length ?? type.precision) !== undefined;
  return dialect === "postgres" && kind === "table" && columns.some(mayHide);
}
