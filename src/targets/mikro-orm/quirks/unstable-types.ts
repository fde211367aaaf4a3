// MikroORM reads some types of SQL Server back in a spelling that creates another type, or none.
// So it is told not to compare them.
// Needed for MikroORM 6 and 7.
import type { ColumnType, DialectName } from "../../../schema/types";

export function hasUnstableType({ native }: ColumnType, dialect: DialectName): boolean {
  const unstable = /^(float|(small)?datetime|datetimeoffset|rowversion|binary\(\d+\))$/;
  return dialect === "mssql" && unstable.test(native);
}
