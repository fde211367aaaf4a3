import { isBinary } from "../../schema/column-type";
import { isToken, splitTokens, tokenize, unwrapTokens } from "../../schema/sql-tokens";
import type { Column, ColumnDefault, ColumnType } from "../../schema/types";
import { compact } from "../../support/collections";
import { literalDefault, parseDefault } from "../parse-default";
import type { ExactText } from "./exact-text";
import type { CheckRow, ColumnRow } from "./queries";
import type { Scope } from "./read-catalog";
import { readSql, withoutDatabase } from "./reported-sql";
import { labelledType, parseType, unlistedType } from "./types";

export interface ColumnContext {
  readonly scope: Scope;
  readonly isView: boolean;
  /** MariaDB's JSON is text with a check. */
  readonly isJson: boolean;
  readonly exact: ExactText | undefined;
  /** Whether a `tinyint(1)` is known to hold more than 0 and 1. */
  readonly holdsCodes: boolean;
}

export function toColumn(row: ColumnRow, context: ColumnContext): Column {
  const { scope, isView, isJson, exact } = context;
  const listed = parseType(isJson ? "json" : row.type) ?? unlistedType(row.type);
  const kind = listed.kind === "set" ? "set" : "enum";
  const type = exact?.labels ? labelledType(kind, exact.labels) : refined(listed, row, context);
  // MySQL reports no collation for them, and in a binary database it is the usual one.
  const isBytes = type.values !== undefined && (row.collation ?? "binary") === "binary";
  const plain = { name: row.name, type, nullable: row.nullable === "YES" };
  const base = isBytes ? { ...plain, collation: "binary" } : plain;
  // A view repeats the defaults and comments of its tables, where they mean nothing.
  if (isView) return base;

  const period = periodOf(row);
  const sql = row.expression && !period ? readSql(row.expression, scope.server) : undefined;
  const onUpdate = /on update (\w+(?:\(\d*\))?)/i.exec(row.extra)?.[1];
  const usualCollation = scope.schemas.find(({ schema }) => schema === row.schema)?.collation;
  const unusualCollation =
    row.collation === usualCollation ? undefined : (row.collation ?? undefined);
  const value = sql ? undefined : (exact?.default ?? toDefault(row, type, scope));
  return compact({
    ...base,
    default: value,
    spelledDefault: bracketedConstant(row, type, value),
    period,
    unversioned: /WITHOUT SYSTEM VERSIONING/i.test(row.extra) || undefined,
    generated: period ? "system" : /auto_increment/i.test(row.extra) ? "identity" : undefined,
    computed: sql ? compact({ sql, stored: /STORED/i.test(row.extra) || undefined }) : undefined,
    displayWidth: type.native.includes("(") ? undefined : unusualWidth(row.type),
    compressed: /COMPRESSED\*\/$/.test(row.type) || undefined,
    invisible: /INVISIBLE/i.test(row.extra) || undefined,
    onUpdate: onUpdate && standardTimestamp(onUpdate),
    collation: isBytes ? "binary" : isJson ? undefined : unusualCollation,
    comment: row.comment || undefined,
  });
}

const usualWidths =
  /^(tinyint\((4\)$|3\) )|smallint\((6\)$|5\) )|mediumint\((9\)$|8\) )|int\((11\)$|10\) )|bigint\(20\))/;

/** An unsigned type's usual width has no place for a sign. */
function unusualWidth(spelling: string): number | undefined {
  const width = /^\w*int\((\d+)\)/.exec(spelling)?.[1];
  return width === undefined || usualWidths.test(spelling) ? undefined : Number(width);
}

/** MySQL keeps a constant in brackets as an expression. A large type takes no other, so that is usual. */
function bracketedConstant(
  row: ColumnRow,
  { kind }: ColumnType,
  value: Column["default"],
): string | undefined {
  if (value?.kind !== "literal" || kind === "text" || kind === "json") return undefined;
  if (!/DEFAULT_GENERATED/i.test(row.extra)) return undefined;
  if (/^\d[\d.]*$/.test(row.default ?? "")) return `(${row.default})`;
  const isText = /^_\w+\\'/.test(row.default ?? "");
  return isText ? `('${String(value.value).replace(/['\\]/g, "$&$&")}')` : undefined;
}

function refined(type: ColumnType, { srid }: ColumnRow, context: ColumnContext): ColumnType {
  if (context.holdsCodes) return { ...type, kind: "tinyint" };
  return srid === null ? type : { ...type, srid: Number(srid) };
}

export function periodOf({ expression }: ColumnRow): Column["period"] {
  return expression === "ROW START" ? "start" : expression === "ROW END" ? "end" : undefined;
}

/** MariaDB reports a default as SQL. MySQL reports a literal bare, and flags an expression. */
function toDefault(row: ColumnRow, type: ColumnType, scope: Scope): ColumnDefault | undefined {
  const { server, database } = scope;
  const text = row.default;
  if (text === null) return undefined;
  const bit = /^b'([01])'$/.exec(text)?.[1];
  if (bit && type.kind === "boolean") return literalDefault(bit, type);

  const isTimestampCall = type.kind.startsWith("timestamp") && /^current_timestamp/i.test(text);
  if (server.reportsDefaultsAsSql || isTimestampCall || row.extra.includes("DEFAULT_GENERATED")) {
    const sql = withoutDatabase(readSql(text, server), database);
    return parseDefault(standardTimestamp(sql), type, "mysql");
  }
  if (type.values && row.collation === null && /^0x[\dA-F]*$/i.test(text))
    return literalDefault(Buffer.from(text.slice(2), "hex").toString(), type);
  const isSql = isBinary(type.kind) && /^(b'[01]*'|0x[\dA-F]+)$/i.test(text);
  // MySQL 8 prints the empty string of bytes as `0x`.
  const sql = isSql ? text : `'${text === "0x" ? "" : text.replace(/['\\]/g, "$&$&")}'`;
  return literalDefault(text, type) ?? { kind: "expression", sql };
}

/** One spelling for MariaDB's `current_timestamp()` and MySQL's `CURRENT_TIMESTAMP`. */
function standardTimestamp(sql: string): string {
  return sql.replace(/^current_timestamp(?:\(\)|(\(\d\)))?$/i, "CURRENT_TIMESTAMP$1");
}

/** The columns that a check makes JSON. `isWhole` if it says no more than that. */
export function jsonColumnsOf({ condition, level }: CheckRow): {
  names: string[];
  isWhole: boolean;
} {
  const terms =
    level === "Column" ? splitTokens(unwrapTokens(tokenize(condition, "mysql")), "and") : [];
  const names = terms.flatMap(([call, , column, , ...rest]) =>
    isToken(call, "json_valid") && column?.type === "name" && rest.length === 0 ? column.value : [],
  );
  return { names, isWhole: names.length === 1 && terms.length === 1 };
}
