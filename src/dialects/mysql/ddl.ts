import { mysqlFacts as facts } from "./facts";
import { isBinary, isDate } from "../../schema/column-type";
import { isNumberedInGroups } from "../../schema/keys";
import { placeOf } from "../../schema/names";
import { namedSequences } from "../../schema/sequences";
import { tokenize } from "../../schema/sql-tokens";
import type { Check, Column, Table } from "../../schema/types";
import type { Warn } from "../../support/problems";
import type { DdlSyntax, ViewClauses } from "../ddl-syntax";
import {
  actionsSql,
  cutText,
  listSql,
  sequenceStatements,
  defaultSql,
  otherSchemas,
  words,
  wordSql,
} from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { quotedCalls } from "../sql/quoted-calls";
import { index, keywordSql, periodSql, periodSqlOf, primaryKey, unique } from "./ddl-keys";
import { sourcesOfColumns } from "./view-columns";

const commentLengths = {
  table: 2048,
  column: 1024,
  view: 0,
  materializedView: 0,
  "view column": 0,
};

/** MySQL's usual mode refuses such a default. */
const allowZeroDates =
  "SET SESSION sql_mode = REPLACE(REPLACE(@@sql_mode, 'NO_ZERO_IN_DATE', ''), 'NO_ZERO_DATE', '')";

function hasZeroDate({ type, default: value }: Column): boolean {
  return isDate(type.kind) && value?.kind === "literal" && /^0000|-00/.test(String(value.value));
}

export const mysqlDdl: DdlSyntax = {
  facts,
  settings: ["SET NAMES utf8mb4;"],
  prerequisites: (schema) => [
    ...otherSchemas(schema).map((name) => `CREATE DATABASE IF NOT EXISTS ${facts.quoteName(name)}`),
    ...(schema.tables.some(({ columns }) => columns.some(hasZeroDate)) ? [allowZeroDates] : []),
    ...sequenceStatements(schema, facts),
  ],
  needsOf: (schema) => [
    ...namedSequences(schema).map(({ name }) => ({ kind: "sequence", name }) as const),
    ...schema.tables
      .flatMap(({ columns }) => columns.filter(hasZeroDate))
      .map(({ name }) => ({ kind: "sql_mode that allows the zero default of", name }) as const),
  ],
  column,
  primaryKey,
  unique,
  writesCheck: (check, table) => periodSqlOf(check) !== undefined || isColumnCheck(check, table),
  tableItems: periodSql,
  // Left out, an action is NO ACTION in MySQL but RESTRICT in MariaDB.
  actions: actionsSql,
  tableOptions: ({ comment, systemVersioned }) => [
    words(
      comment && `COMMENT ${facts.quoteText(comment)}`,
      systemVersioned && "WITH SYSTEM VERSIONING",
    ),
  ],
  viewClauses,
  unvalidatedCheck: (check) => `ADD ${check} NOT ENFORCED`,
  index,
  // A foreign key that finds no index in its statement makes one of its own.
  indexesAreInline: true,
  namesIndexesItself: true,
  comments: {
    // The catalog holds three bytes a character.
    fit: (text, on) =>
      cutText(
        text.replace(/[\0\u{10000}-\u{10ffff}]/gu, "?"),
        commentLengths[on],
        (at) => at.length,
      ),
  },
  missingFunctions: (sql) => quotedCalls(sql, "mysql"),
};

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation, onUpdate, comment } = column;
  const check = table.checks.find((at) => at.name === column.name && isColumnCheck(at, table));
  if (column.period) {
    const row = `GENERATED ALWAYS AS ROW ${column.period.toUpperCase()}`;
    return words(
      type.native,
      row,
      column.invisible && "INVISIBLE",
      comment && `COMMENT ${facts.quoteText(comment)}`,
    );
  }
  if (generated === "system") {
    const place = placeOf(table, "mysql", column.name);
    warn("not-created", `${place} is a plain column: system versioning is left out.`);
  }
  if (isNumberedInGroups(column, table)) {
    const place = placeOf(table, "mysql", column.name);
    warn(
      "not-created",
      `${place} is numbered but leads no index, so its table needs ENGINE = MyISAM. Add that yourself.`,
    );
  }
  const width = column.displayWidth === undefined ? "" : `(${column.displayWidth})`;
  return words(
    nativeTypeSql(column, table, facts, true, warn).replace(/^[a-z]*int(?= |$)/i, `$&${width}`),
    column.compressed && "/*M!100301 COMPRESSED */",
    type.srid !== undefined && `/*M!100104 REF_SYSTEM_ID=${type.srid} */`,
    collation !== undefined && `COLLATE ${wordSql(collation, facts)}`,
    computed && `AS (${computed.sql}) ${computed.stored ? "STORED" : "VIRTUAL"}`,
    // Under the old defaults, a timestamp is NOT NULL unless it says otherwise.
    column.nullable ? type.name === "timestamp" && !computed && "NULL" : "NOT NULL",
    // Each of the two engines skips the other's way to say it.
    type.srid !== undefined && `/*!80003 SRID ${type.srid} */`,
    mysqlDefaultSql(column),
    onUpdate && `ON UPDATE ${onUpdate}`,
    generated && generated !== "system" && "AUTO_INCREMENT",
    column.invisible && "INVISIBLE",
    column.unversioned && "WITHOUT SYSTEM VERSIONING",
    comment && `COMMENT ${facts.quoteText(comment)}`,
    // MariaDB takes no name here, and gives the check that of its column.
    check && `/*!80016 CONSTRAINT ${facts.quoteName(column.name)} */ CHECK (${check.sql})`,
  );
}

/** In MariaDB, only a column's own check can share a key's name, or make its text JSON. */
function isColumnCheck({ name, sql, notValidated }: Check, table: Table): boolean {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (!column || notValidated || column.name.includes("*/")) return false;
  const keys = [...table.uniques, ...table.indexes, ...table.foreignKeys];
  const isNeeded = column.type.kind === "json" || keys.some((key) => key.name === name);
  return (
    isNeeded && tokenize(sql, "mysql").every(({ type, value }) => type !== "name" || value === name)
  );
}

function mysqlDefaultSql(column: Column): string | undefined {
  const { kind } = column.type;
  // MySQL takes a default for a long type only as an expression.
  const isLong = kind === "text" || kind === "blob" || kind === "json";
  const bare = isBinary(kind)
    ? /^([bx]'[\da-f]*'|0x[\da-f]+|'[^'\\]*')$/i
    : /^(current_timestamp(\(\d?\))?)$/i;
  const takesTime = kind === "timestamp" || kind === "timestamptz";
  const isBare = (sql: string): boolean =>
    !isLong && (takesTime || isBinary(kind)) && bare.test(sql);
  const sql = defaultSql(column, facts, isBare);
  const isLiteral = column.default?.kind === "literal";
  return isLong && isLiteral ? sql?.replace(/^DEFAULT (.*)$/s, "DEFAULT ($1)") : sql;
}

function viewClauses({ viewOptions = {}, columns, definition = "" }: Table): ViewClauses {
  const { algorithm, security, check_option: check } = viewOptions;
  const names = columns.map(({ name }) => name);
  // MySQL keeps the names that follow a view's own apart from its query.
  const isRenamed = sourcesOfColumns(definition).some(
    ({ alias }, index, all) =>
      all.length === names.length && alias !== undefined && alias !== names[index],
  );
  return {
    modifiers: words(
      algorithm && `ALGORITHM = ${keywordSql(algorithm)}`,
      security && `SQL SECURITY ${keywordSql(security)}`,
    ),
    settings: isRenamed ? listSql(names, facts) : undefined,
    end: check && `WITH ${keywordSql(check)} CHECK OPTION`,
  };
}
