// In PostgreSQL, MikroORM reads a check that lists a text column's values as an enum. Version 6
// then no longer counts it as a check.
// Needed for MikroORM 6.
import { allowedValuesOf } from "../../../schema/allowed-values";
import { isText } from "../../../schema/column-type";
import { isToken, tokenize } from "../../../schema/sql-tokens";
import type { Check, DialectName, Table } from "../../../schema/types";
import type { CheckMapping } from "../checks";

export function listedCheck(
  check: Check,
  table: Table,
  dialect: DialectName,
): Partial<CheckMapping> | undefined {
  const listed = dialect === "postgres" ? allowedValuesOf(check, dialect) : undefined;
  const column = listed && table.columns.find(({ name }) => name === listed.column);
  if (!column || !isText(column.type.kind) || !/^\w+$/.test(column.name)) return undefined;
  if (tokenize(check.sql, dialect).some((token) => isToken(token, "or"))) return undefined;
  return { column, items: listed.values, isDeclared: { 6: false, 7: true } };
}
