// MikroORM compares a default with the catalog's as text. So it is given in that spelling, or is
// not compared where a database keeps it as it was written.
// Needed for MikroORM 6 and 7. Only 6: negative numbers.
import { bracketed } from "../../../mapping/defaults";
import type { Column, ColumnType, DialectName } from "../../../schema/types";
import type { MikroContext } from "../context";

/** PostgreSQL prints some numbers as text with a cast, and MikroORM unquotes only an `integer`. */
export function isQuotedNumber(value: string, { kind }: ColumnType, dialect: DialectName): boolean {
  const isCast = value.startsWith("-") || /^\d{11,}$/.test(value);
  return dialect === "postgres" && isCast && kind !== "integer" && !/^-\d{1,9}$/.test(value);
}

export function hasManySpellings(
  { default: given, type }: Column,
  { model, profile }: MikroContext,
): boolean {
  if (!given) return false;
  if (given.kind === "expression") return bracketed(given.sql, profile.bareDefault) !== given.sql;
  if (model.dialect === "sqlite") return type.kind === "boolean" && type.name !== "boolean";
  const hasCasts = ["smallint", "bigint", "real", "double", "money"].includes(type.kind);
  return model.dialect === "postgres" && hasCasts && !type.dimensions;
}
