import type { ColumnType } from "../../schema/types";

/** With the brackets that `native` leaves out. For a domain, the type below it. */
export function storedType({ native, dimensions = 0 }: ColumnType): string {
  return native + "[]".repeat(dimensions);
}
