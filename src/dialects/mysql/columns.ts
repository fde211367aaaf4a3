import { unwrapSql } from "../../schema/sql-tokens";
import type { Column, ColumnDefault, ColumnType } from "../../schema/types";
import { compact } from "../../support/collections";
import { literalDefault, parseDefault } from "../parse-default";
import type { ColumnRow } from "./queries";
import { parseType, unlistedType } from "./types";

export interface ColumnContext {
  readonly isMariadb: boolean;
  readonly isView: boolean;
  /** MariaDB's JSON is a longtext with a check. */
  readonly isJson: boolean;
  readonly defaultCollation: string | undefined;
}

export function toColumn(row: ColumnRow, context: ColumnContext): Column {
  const { isMariadb, isView, isJson } = context;
  const type = parseType(isJson ? "json" : row.type) ?? unlistedType(row.type);
  const base = { name: row.name, type, nullable: row.nullable === "YES" };
  // A view repeats the defaults and comments of its tables, where they mean nothing.
  if (isView) return base;

  const isPeriod = /^ROW (START|END)$/.test(row.expression ?? "");
  const sql = row.expression && !isPeriod ? readSql(row.expression, isMariadb) : undefined;
  const onUpdate = /on update (\w+(?:\(\d*\))?)/i.exec(row.extra)?.[1];
  const hasOwnCollation = !isJson && row.collation !== context.defaultCollation;
  return compact({
    ...base,
    default: sql ? undefined : toDefault(row, type, isMariadb),
    generated: isPeriod ? "system" : /auto_increment/i.test(row.extra) ? "identity" : undefined,
    computed: sql ? compact({ sql, stored: /STORED/i.test(row.extra) || undefined }) : undefined,
    onUpdate: onUpdate && standardTimestamp(onUpdate),
    collation: hasOwnCollation ? (row.collation ?? undefined) : undefined,
    comment: row.comment || undefined,
  });
}

/** MariaDB reports a default as SQL. MySQL reports a literal bare, and flags an expression. */
function toDefault(
  row: ColumnRow,
  type: ColumnType,
  isMariadb: boolean,
): ColumnDefault | undefined {
  const text = row.default;
  if (text === null) return undefined;
  const bit = /^b'([01])'$/.exec(text)?.[1];
  if (bit && type.kind === "boolean") return literalDefault(bit, type);

  const isTimestampCall = type.kind.startsWith("timestamp") && /^current_timestamp/i.test(text);
  if (isMariadb || isTimestampCall || /DEFAULT_GENERATED/.test(row.extra)) {
    return parseDefault(standardTimestamp(readSql(text, isMariadb)), type, "mysql");
  }
  const sql = /^(b'[01]*'|0x[\dA-F]*)$/i.test(text) ? text : `'${text.replace(/['\\]/g, "$&$&")}'`;
  return literalDefault(text, type) ?? { kind: "expression", sql };
}

/** MySQL escapes the quotes in an expression once more: `_utf8mb4\'a\'`. */
export function readSql(reported: string, isMariadb: boolean): string {
  return unwrapSql(isMariadb ? reported : reported.replace(/\\(['\\])/g, "$1"), "mysql");
}

/** One spelling for MariaDB's `current_timestamp()` and MySQL's `CURRENT_TIMESTAMP`. */
function standardTimestamp(sql: string): string {
  return sql.replace(/^current_timestamp(?:\(\)|(\(\d\)))?$/i, "CURRENT_TIMESTAMP$1");
}
