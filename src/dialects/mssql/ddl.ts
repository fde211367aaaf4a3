import { mssqlFacts as facts } from "./facts";
import { placeOf } from "../../schema/names";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Column, Index, QualifiedName, Schema, Table } from "../../schema/types";
import type { Warn } from "../../support/problems";
import type { DdlSyntax } from "../ddl-syntax";
import {
  createIndexSql,
  cutText,
  defaultExpressions,
  defaultSql,
  listSql,
  nameSql,
  otherSchemas,
  words,
} from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { quotedCalls } from "../sql/quoted-calls";
import { parseType } from "./types";

export const mssqlDdl: DdlSyntax = {
  facts,
  // Filtered indexes and stored columns need both, and sqlcmd starts with the second one off.
  settings: ["SET ANSI_NULLS ON;", "SET QUOTED_IDENTIFIER ON;", "GO"],
  separator: "GO",
  prerequisites,
  column,
  unvalidatedCheck: (check) => `WITH NOCHECK ADD ${check}`,
  index,
  refusesIndex: ({ method }) => method !== undefined && method !== "columnstore",
  listsViewColumns: true,
  comments: {
    fit: (text) => cutText(text, 3750, (part) => part.length),
    statement: (text, table, column) =>
      description(text, table, table.kind === "table" ? "TABLE" : "VIEW", column),
  },
  missingFunctions: (sql) => quotedCalls(sql, "mssql"),
};

function prerequisites(schema: Schema): string[] {
  const sequences = defaultExpressions(schema).flatMap(sequencesIn);
  const schemas = new Set([...otherSchemas(schema), ...sequences.map((at) => at.schema)]);
  schemas.delete("dbo");
  const sequenceNames = new Set(sequences.map((sequence) => nameSql(sequence, facts)));
  return [
    ...[...schemas].map((name) => `CREATE SCHEMA ${facts.quoteName(name)}`),
    ...[...sequenceNames].map((name) => `CREATE SEQUENCE ${name} START WITH 1`),
    ...schema.domains.flatMap((domain) => [
      `CREATE TYPE ${nameSql(domain, facts)} FROM ${domain.type.native}`,
      ...(domain.comment ? [description(domain.comment, domain, "TYPE")] : []),
    ]),
  ];
}

function sequencesIn(sql: string): QualifiedName[] {
  const tokens = tokenize(sql, "mssql");
  return tokens.flatMap((token, index) => {
    if (!isToken(token, "for") || !isToken(tokens[index - 1], "value")) return [];
    const [first = "", dot, second = ""] = tokens.slice(index + 1, index + 4).map((at) => at.value);
    return dot === "." ? { schema: first, name: second } : { schema: "dbo", name: first };
  });
}

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation, nullable } = column;
  if (computed) {
    return words(
      `AS (${computed.sql})`,
      computed.stored && words("PERSISTED", !nullable && "NOT NULL"),
    );
  }
  if (generated === "system" && type.name !== "rowversion") {
    const place = placeOf(table, "mssql", column.name);
    warn("not-created", `${place} is a plain column, which the database does not fill in.`);
  }
  if (type.domain && collation !== undefined) {
    const place = placeOf(table, "mssql", column.name);
    warn("not-created", `${place} loses its collation: an alias type has that of the database.`);
  }
  return words(
    type.domain
      ? nameSql(type.domain, facts)
      : nativeTypeSql(column, table, facts, parseType(type.native) !== undefined, warn),
    // A collation's name cannot be quoted.
    collation !== undefined && !type.domain && `COLLATE ${collation.replace(/\W/g, "_")}`,
    generated && generated !== "system" && "IDENTITY",
    // Without either, a setting of the session decides.
    nullable ? "NULL" : "NOT NULL",
    defaultSql(column, facts, () => false),
  );
}

function index(index: Index, table: Table): string {
  if (index.method !== "columnstore") return createIndexSql(index, table, facts);
  const columns = index.parts.flatMap((part) => part.column ?? []);
  return createIndexSql(index, table, facts, listSql(columns, facts), "COLUMNSTORE");
}

function description(text: string, owner: QualifiedName, kind: string, column?: Column): string {
  const texts = ["MS_Description", text, "SCHEMA", owner.schema, kind, owner.name];
  const declarations: string[] = [];
  // A procedure takes constants and variables, but no text that is put together.
  const values = [...texts, ...(column ? ["COLUMN", column.name] : [])].map((value, at) => {
    const sql = facts.quoteText(value);
    if (tokenize(sql, "mssql").length === 1) return sql;
    declarations.push(`DECLARE @text${at} nvarchar(${at === 1 ? 3750 : 128}) = ${sql};\n`);
    return `@text${at}`;
  });
  return `${declarations.join("")}EXEC sys.sp_addextendedproperty ${values.join(", ")}`;
}
