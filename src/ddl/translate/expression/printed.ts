import type { Facts } from "../../../dialects/facts";
import { isInteger, isNumeric, isText, isTimestamp } from "../../../schema/column-type";
import type { ColumnType } from "../../../schema/types";
import { refuse } from "./expression";

/** Engines convert between these in different ways, so an expression must not mix them. */
export type Sort =
  "text" | "integer" | "number" | "boolean" | "condition" | "time" | "null" | "other";

export const precedence = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, atom: 7 };

/** An expression in the target's SQL. */
export interface Printed {
  readonly sql: string;
  readonly sort: Sort;
  readonly precedence: number;
}

export function atom(sql: string, sort: Sort): Printed {
  return { sql, sort, precedence: precedence.atom };
}

export function sortOf({ kind, dimensions }: ColumnType): Sort {
  if (dimensions) return "other";
  if (isNumeric(kind)) return isInteger(kind) ? "integer" : "number";
  if (kind === "date" || isTimestamp(kind)) return "time";
  return isText(kind) ? "text" : kind === "boolean" ? kind : "other";
}

export function isNumber({ sort }: Printed): boolean {
  return sort === "integer" || sort === "number";
}

/** The one sort that all of these have. */
export function commonSort(values: readonly Pick<Printed, "sort">[]): Sort {
  const sorts = new Set(values.map(({ sort }) => sort));
  sorts.delete("null");
  if (sorts.has("number")) sorts.delete("integer");
  const [sort = "null", other] = sorts;
  return other || sort === "other" ? refuse() : sort;
}

/** The SQL, in brackets if it binds less tightly than `least`. */
export function within(least: number, { sql, precedence }: Printed): string {
  return precedence < least ? `(${sql})` : sql;
}

export function asCondition(value: Printed, to: Facts): Printed {
  const isFlag = value.sort === "boolean";
  if (value.sort === "condition" || (isFlag && to.features.has("booleanValues"))) return value;
  if (!isFlag && value.sort !== "integer") return refuse();
  const sql = `${within(precedence.sum, value)} ${isFlag ? "= 1" : "<> 0"}`;
  return { sql, sort: "condition", precedence: precedence.comparison };
}

export function asValue(value: Printed, to: Facts): Printed {
  if (value.sort !== "condition") return value;
  if (to.features.has("booleanValues")) return { ...value, sort: "boolean" };
  return atom(`CASE WHEN ${value.sql} THEN 1 WHEN NOT (${value.sql}) THEN 0 END`, "boolean");
}
