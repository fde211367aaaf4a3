import type { Table } from "typeorm";

/** For `@Reconcile()`. SQL Server keeps a default such as '19990108' as it was written. */
export function compactDates(table: Table): void {
  for (const column of table.columns) {
    if (!column.type.includes("date") || typeof column.default !== "string") continue;
    column.default = column.default.replace(/^N?'(\d{4})(\d\d)(\d\d)'$/, "'$1-$2-$3'");
  }
}
