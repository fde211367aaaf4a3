import { isInteger, isTimestamp } from "../../schema/column-type";
import { isToken, tokenize, unwrapSql } from "../../schema/sql-tokens";
import type { Column, ColumnDefault, ColumnType } from "../../schema/types";
import { compact } from "../../support/collections";
import { parseDefault } from "../parse-default";
import { otherType } from "../type-spelling";
import type { ColumnRow, IdentityRow } from "./queries";
import { parseType } from "./types";

export interface ColumnContext {
  readonly ownSchema: string;
  readonly isView: boolean;
  readonly identity: IdentityRow | undefined;
  readonly comment: string | undefined;
}

/** The user's columns in order, the invisible ones last. */
export function userColumns(rows: readonly ColumnRow[]): ColumnRow[] {
  // The storage of objects and XML, and columns set unused, can be flagged as the user's.
  const isInternal = (row: ColumnRow): boolean =>
    row.hidden_column === "YES" && /^SYS_(NC|C\d)/.test(row.column_name);
  const position = (row: ColumnRow): number => row.column_id ?? 1e6 + row.internal_column_id;
  return rows.filter((row) => !isInternal(row)).sort((a, b) => position(a) - position(b));
}

export function toColumn(row: ColumnRow, context: ColumnContext): Column {
  const { identity, comment } = context;
  const type = typeOf(row, context.ownSchema);
  const base = compact({ name: row.column_name, type, nullable: row.nullable === "Y", comment });
  if (context.isView) return base;
  // An identity's default calls a sequence that the engine made. XMLTYPE is virtual with no SQL.
  const sql = identity ? "" : readSql(row.data_default ?? "", context.ownSchema);
  const isComputed = row.virtual_column === "YES" && sql !== "";
  const hasOwnCollation = row.collation_name !== "USING_NLS_COMP";
  return compact({
    ...base,
    default: isComputed ? undefined : toDefault(sql, type),
    generated: identity && (identity.generation_type === "ALWAYS" ? "always" : "identity"),
    computed: isComputed ? { sql } : undefined,
    collation: hasOwnCollation ? (row.collation_name ?? undefined) : undefined,
  });
}

function toDefault(sql: string, type: ColumnType): ColumnDefault | undefined {
  // Oracle's empty string is NULL.
  if (/^n?''$/i.test(sql)) return undefined;
  const parsed = parseDefault(sql, type, "oracle");
  if (parsed?.kind !== "literal") return parsed;
  // How text becomes a date depends on the session's formats, and a fraction would be rounded.
  const isConverted =
    isTimestamp(type.kind) ||
    type.kind === "interval" ||
    (isInteger(type.kind) && !/^-?\d+$/.test(String(parsed.value)));
  return isConverted ? { kind: "expression", sql } : parsed;
}

/** Oracle qualifies sequences and functions with their schema, whose name differs by machine. */
export function readSql(reported: string, ownSchema: string): string {
  const sql = unwrapSql(reported, "oracle");
  if (!sql.includes(`"${ownSchema}".`)) return sql;
  const tokens = tokenize(sql, "oracle");
  return tokens.reduceRight((text, token, index) => {
    const dot = tokens[index + 1];
    const isQualifier =
      token.type === "name" &&
      token.value === ownSchema &&
      isToken(dot, ".") &&
      !isToken(tokens[index - 1], ".");
    return isQualifier ? text.slice(0, token.start) + text.slice(dot?.end) : text;
  }, sql);
}

function typeOf(row: ColumnRow, ownSchema: string): ColumnType {
  const { data_type_owner: owner, data_type_mod: modifier } = row;
  const name = row.data_type ?? "UNDEFINED";
  if (owner === null || (name === "XMLTYPE" && (owner === "SYS" || owner === "PUBLIC"))) {
    const spelling = spell(name, row).toLowerCase();
    return parseType(spelling) ?? otherType(spelling);
  }
  const isBare = owner === ownSchema || owner === "PUBLIC";
  // Unquoted, a user's type called JSON would be taken for the engine's.
  const bare = parseType(name) ? `"${name}"` : name;
  return otherType(`${modifier ? `${modifier} ` : ""}${isBare ? bare : `${owner}.${name}`}`);
}

/** Timestamps and intervals have their arguments in their names already. */
function spell(name: string, row: ColumnRow): string {
  const { data_precision: precision, data_scale: scale } = row;
  // A view's NULL or '' column has the length 0.
  const length = row.char_length || 1;
  switch (name) {
    case "NUMBER":
      // No precision with the scale 0 is an INTEGER. With neither, it holds any decimal.
      return scale === null && precision === null
        ? name
        : `${name}(${precision ?? "*"},${scale ?? 0})`;
    case "FLOAT":
      return precision === null ? name : `${name}(${precision})`;
    case "CHAR":
    case "VARCHAR2":
      return `${name}(${length}${row.char_used === "C" ? " char" : ""})`;
    case "NCHAR":
    case "NVARCHAR2":
      return `${name}(${length})`;
    case "RAW":
    case "UROWID":
      return `${name}(${row.data_length || 1})`;
    default:
      return name;
  }
}
