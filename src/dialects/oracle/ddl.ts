import { oracleFacts as facts } from "./facts";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Column, Index, QualifiedName, Schema, Table } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import type { DdlSyntax } from "../ddl-syntax";
import {
  commentStatement,
  cutText,
  defaultExpressions,
  defaultSql,
  nameSql,
  orderedPartsSql,
  otherSchemas,
  words,
  wordSql,
} from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { quotedCalls } from "../sql/quoted-calls";
import { creatableColumn, indexObstacle } from "./creatable-columns";
import { parseType } from "./types";

const objectKinds = { table: "TABLE", view: "TABLE", materializedView: "MATERIALIZED VIEW" };

export const oracleDdl: DdlSyntax = {
  facts,
  // Else SQL*Plus asks for a value at each `&`, and drops a statement that has an empty line.
  settings: ["SET DEFINE OFF", "SET SQLBLANKLINES ON"],
  prerequisites,
  column: (given, table, warn) => column(creatableColumn(given, table, warn), table, warn),
  unvalidatedCheck: (check) => `ADD ${check} ENABLE NOVALIDATE`,
  index,
  refusesIndex: ({ method }) => method !== undefined && method !== "bitmap",
  indexObstacle,
  listsViewColumns: true,
  comments: {
    // A comment must be one literal, and SQL*Plus acts on some lines even inside quotes.
    fit: (text) => cutText(text.replace(/[\0\r\n]+/g, " "), 4000, Buffer.byteLength),
    statement: commentStatement(objectKinds, facts),
  },
  missingFunctions: (sql) => quotedCalls(sql, "oracle"),
};

function prerequisites(schema: Schema, warn: Warn): string[] {
  for (const name of otherSchemas(schema)) {
    warn("not-created", `The schema ${quoted(name)} is a user, which the script does not create.`);
  }
  const sequences = defaultExpressions(schema).flatMap(sequencesIn);
  const names = new Set(sequences.map((sequence) => nameSql(sequence, facts)));
  return [...names].map((name) => `CREATE SEQUENCE ${name}`);
}

function sequencesIn(sql: string): QualifiedName[] {
  const tokens = tokenize(sql, "oracle");
  const nameBefore = (index: number): string => {
    const name = isToken(tokens[index - 1], ".") ? tokens[index - 2] : undefined;
    return name?.type === "name" ? name.value : (name?.value.toUpperCase() ?? "");
  };
  return tokens.flatMap(({ type, value }, index) => {
    const name = type !== "string" && /^nextval$/i.test(value) && nameBefore(index);
    return name ? { schema: nameBefore(index - 2), name } : [];
  });
}

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation } = column;
  const isProvided = parseType(type.native) !== undefined || /^(M?D?SYS\.|SDO_)/i.test(type.native);
  const isIdentity = generated !== undefined && generated !== "system";
  return words(
    nativeTypeSql(column, table, facts, isProvided, warn),
    collation !== undefined && `COLLATE ${wordSql(collation, facts)}`,
    defaultSql(column, facts, () => true),
    isIdentity && `GENERATED ${generated === "always" ? "ALWAYS" : "BY DEFAULT"} AS IDENTITY`,
    computed && `GENERATED ALWAYS AS (${computed.sql}) VIRTUAL`,
    !column.nullable && "NOT NULL",
  );
}

function index(index: Index, table: Table): string {
  // An index is made in the connection's schema unless its name says otherwise.
  const name = nameSql({ schema: table.schema, name: index.name ?? "" }, facts);
  const kind = index.method === "bitmap" ? "BITMAP" : index.unique && "UNIQUE";
  const body = `ON ${nameSql(table, facts)} ${orderedPartsSql(index, facts)}`;
  return words("CREATE", kind, "INDEX", name, body);
}
