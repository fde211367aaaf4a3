import { mysqlFacts as facts } from "./facts";
import { isBinary } from "../../schema/column-type";
import { placeOf } from "../../schema/names";
import type { Column, Index, Table } from "../../schema/types";
import type { Warn } from "../../support/problems";
import type { DdlSyntax } from "../ddl-syntax";
import {
  actionsSql,
  cutText,
  defaultSql,
  otherSchemas,
  partSql,
  words,
  wordSql,
} from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { quotedCalls } from "../sql/quoted-calls";

const commentLengths = {
  table: 2048,
  column: 1024,
  view: 0,
  materializedView: 0,
  "view column": 0,
};

export const mysqlDdl: DdlSyntax = {
  facts,
  settings: ["SET NAMES utf8mb4;"],
  prerequisites: (schema) =>
    otherSchemas(schema).map((name) => `CREATE DATABASE IF NOT EXISTS ${facts.quoteName(name)}`),
  column,
  primaryKey,
  // Left out, an action is NO ACTION in MySQL but RESTRICT in MariaDB.
  actions: actionsSql,
  tableOptions: ({ comment }) => (comment ? [`COMMENT ${facts.quoteText(comment)}`] : []),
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
  if (generated === "system") {
    const place = placeOf(table, "mysql", column.name);
    warn("not-created", `${place} is a plain column: system versioning is left out.`);
  }
  return words(
    nativeTypeSql(column, table, facts, true, warn),
    collation !== undefined && `COLLATE ${wordSql(collation, facts)}`,
    computed && `AS (${computed.sql}) ${computed.stored ? "STORED" : "VIRTUAL"}`,
    // Under the old defaults, a timestamp is NOT NULL unless it says otherwise.
    column.nullable ? type.name === "timestamp" && !computed && "NULL" : "NOT NULL",
    mysqlDefaultSql(column),
    onUpdate && `ON UPDATE ${onUpdate}`,
    generated && generated !== "system" && "AUTO_INCREMENT",
    column.invisible && "INVISIBLE",
    comment && `COMMENT ${facts.quoteText(comment)}`,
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

/** A key on a long column covers a prefix, whose length a Schema does not hold. */
function primaryKey(table: Table, warn: Warn): string {
  const parts = table.primaryKey?.columns.map((name) => {
    const kind = table.columns.find((column) => column.name === name)?.type.kind;
    if (kind !== "text" && kind !== "blob") return facts.quoteName(name);
    const place = placeOf(table, "mysql", name);
    warn("untranslated-key", `The primary key covers the first 255 characters of ${place}.`);
    return `${facts.quoteName(name)}(255)`;
  });
  return `PRIMARY KEY (${parts?.join(", ")})`;
}

function index({ name, parts, unique, method }: Index): string {
  const list = parts.map((part) =>
    words(
      partSql(part, facts) + (part.length ? `(${part.length})` : ""),
      part.descending && "DESC",
    ),
  );
  const isKind = method === "fulltext" || method === "spatial" || method === "vector";
  return words(
    isKind ? method.toUpperCase() : unique && "UNIQUE",
    "INDEX",
    name !== undefined && facts.quoteName(name),
    `(${list.join(", ")})`,
    method === "hash" && "USING HASH",
  );
}
