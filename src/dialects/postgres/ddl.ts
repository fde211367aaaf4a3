import { postgresFacts as facts } from "./facts";
import type { Column, Index, Table, TypeKind } from "../../schema/types";
import type { Warn } from "../../support/problems";
import type { DdlSyntax } from "../ddl-syntax";
import {
  commentOnSql,
  commentStatement,
  createIndexSql,
  nameSql,
  partSql,
  withSql,
  words,
  wordSql,
} from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { missingFunctions } from "./ddl-functions";
import { needsOf } from "./ddl-needs";
import { prerequisites } from "./ddl-prerequisites";
import { restated } from "./ddl-restate";
import { postgresDefaultSql, typeSql } from "./ddl-types";

const objectKinds = { table: "TABLE", view: "VIEW", materializedView: "MATERIALIZED VIEW" };
const serials: Partial<Record<TypeKind, string>> = {
  smallint: "smallserial",
  integer: "serial",
  bigint: "bigserial",
};

export const postgresDdl: DdlSyntax = {
  facts,
  prerequisites,
  needsOf,
  column,
  tableOptions: ({ partitionBy }) => (partitionBy ? [`PARTITION BY ${partitionBy}`] : []),
  unvalidatedCheck: (sql, { notEnforced }) =>
    `ADD ${sql} NOT ${notEnforced ? "ENFORCED" : "VALID"}`,
  completion,
  viewClauses: ({ viewOptions }) => ({ settings: withSql(viewOptions, facts) }),
  index,
  namesIndexesItself: true,
  comments: {
    fit: (text) => text.replaceAll("\0", ""),
    statement: commentStatement(objectKinds, facts),
  },
  missingFunctions,
  restated,
};

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation } = column;
  // The prerequisites know which types the script creates, and warn of the others.
  const native = nativeTypeSql(column, table, facts, true, warn);
  const serial = generated === "serial" ? serials[type.kind] : undefined;
  const isIdentity = generated === "identity" || generated === "always";
  const counting = words(column.identityOptions, column.identityLimits);
  return words(
    serial ?? typeSql({ ...type, native }),
    collation !== undefined && `COLLATE ${facts.quoteName(collation)}`,
    !column.nullable && "NOT NULL",
    postgresDefaultSql(column),
    isIdentity && `GENERATED ${generated === "always" ? "ALWAYS" : "BY DEFAULT"} AS IDENTITY`,
    isIdentity && counting && `(${counting})`,
    computed && `GENERATED ALWAYS AS (${computed.sql}) ${computed.stored ? "STORED" : "VIRTUAL"}`,
  );
}

function completion(table: Table): string[] {
  const { schema, columns, primaryKey = [], uniques, indexes } = table;
  const alter = `ALTER TABLE ${nameSql(table, facts)}`;
  return [
    ...columns
      .filter((column) => column.refusesNewNulls)
      .map(({ name }) => `${alter} ADD NOT NULL ${facts.quoteName(name)} NOT VALID`),
    ...[primaryKey, uniques, indexes]
      .flat()
      .flatMap(({ name, comment }) =>
        name !== undefined && comment
          ? commentOnSql(
              `INDEX ${nameSql({ schema, name }, facts)}`,
              comment.replaceAll("\0", ""),
              facts,
            )
          : [],
      ),
  ];
}

function index(index: Index, table: Table): string {
  const parts = index.parts.map((part) =>
    words(
      partSql(part, facts),
      part.collation !== undefined && `COLLATE ${facts.quoteName(part.collation)}`,
      part.operatorClass && wordSql(part.operatorClass, facts),
      part.descending && "DESC",
      part.nulls && `NULLS ${part.nulls.toUpperCase()}`,
    ),
  );
  const method = index.method && `USING ${wordSql(index.method, facts)}`;
  return createIndexSql(index, table, facts, words(method, `(${parts.join(", ")})`));
}
