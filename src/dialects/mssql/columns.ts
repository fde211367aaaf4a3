import { isInteger, isNumeric, isTimestamp } from "../../schema/column-type";
import { isToken, textOf, tokenize, unwrapSql } from "../../schema/sql-tokens";
import type { Column, ColumnDefault, ColumnType, Generation } from "../../schema/types";
import { compact } from "../../support/collections";
import { parseDefault } from "../parse-default";
import type { ColumnRow } from "./queries";

export interface ColumnContext {
  readonly isView: boolean;
  readonly defaultCollation: string | null;
}

/** The engine's bookkeeping: `SELECT *` leaves it out, or its name differs on every server. */
export function isInternalColumn(row: ColumnRow): boolean {
  return Boolean(row.is_hidden || row.is_dropped_ledger_column || row.graph_type);
}

export function toColumn(row: ColumnRow, type: ColumnType, context: ColumnContext): Column {
  const base = compact({
    name: row.name,
    type,
    nullable: row.is_nullable,
    comment: commentOf(row),
  });
  // A view repeats the identity flags of its tables, where they mean nothing.
  if (context.isView) return base;
  const sql = row.expression && unwrapSql(row.expression, "mssql");
  const hasOwnCollation = !sql && row.collation_name !== context.defaultCollation;
  return compact({
    ...base,
    default: toDefault(row.default_sql ?? bodyOf(row.bound_default), type),
    generated: generationOf(row, type),
    computed: sql ? compact({ sql, stored: row.is_persisted || undefined }) : undefined,
    collation: hasOwnCollation ? (row.collation_name ?? undefined) : undefined,
  });
}

function generationOf(row: ColumnRow, type: ColumnType): Generation | undefined {
  if (row.is_identity) return "always";
  // A computed column whose expression the login may not read still takes no value.
  if (row.is_computed) return row.expression === null ? "system" : undefined;
  return row.generated_always_type || type.name === "rowversion" ? "system" : undefined;
}

function toDefault(sql: string | undefined, type: ColumnType): ColumnDefault | undefined {
  if (sql === undefined) return undefined;
  const parsed = parseDefault(sql, type, "mssql");
  if (parsed?.kind !== "literal") return parsed;
  // A whole number too large for an int is reported with a point at its end.
  const text = isNumeric(type.kind)
    ? String(parsed.value).replace(/\.$/, "")
    : String(parsed.value);
  // The server also reads `0`, '' and 'Jan 8 1999' as dates, and cuts `1.5` down for an int.
  const isDay = type.kind === "date" || isTimestamp(type.kind);
  const value = isDay ? text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : text;
  const isPlain = plainForm(type)?.test(value) ?? true;
  return isPlain
    ? { kind: "literal", value }
    : { kind: "expression", sql: unwrapSql(sql, "mssql") };
}

function plainForm({ kind }: ColumnType): RegExp | undefined {
  if (kind === "date") return /^\d{4}-\d\d-\d\d$/;
  if (kind === "time") return /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;
  if (isTimestamp(kind)) return /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;
  if (isInteger(kind)) return /^-?\d+$/;
  return kind === "money" ? /^-?\d+(\.\d+)?$/ : undefined;
}

/** What follows AS in a CREATE VIEW or CREATE DEFAULT, which the catalog keeps whole. */
export function bodyOf(statement: string | null): string | undefined {
  if (statement === null) return undefined;
  const tokens = tokenize(statement, "mssql");
  const create = tokens.findIndex((token) => isToken(token, "create"));
  const start = tokens.findIndex((token, index) => index > create && isToken(token, "as"));
  const end = tokens.findLastIndex((token) => !isToken(token, ";"));
  return textOf(tokens.slice(start + 1, end + 1), statement);
}

export function commentOf({ comment }: { comment: unknown }): string | undefined {
  return typeof comment === "string" && comment !== "" ? comment : undefined;
}
