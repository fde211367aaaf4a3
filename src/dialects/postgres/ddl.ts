import { postgresFacts as facts } from "./facts";
import type { Column, Index, Table, TypeKind } from "../../schema/types";
import type { Warn } from "../../support/problems";
import type { DdlSyntax } from "../ddl-syntax";
import { commentStatement, createIndexSql, partSql, words, wordSql } from "../sql/clauses";
import { nativeTypeSql } from "../sql/column-type";
import { missingFunctions } from "./ddl-functions";
import { prerequisites } from "./ddl-prerequisites";
import { isProvidedType, postgresDefaultSql, typeSql } from "./ddl-types";

const objectKinds = { table: "TABLE", view: "VIEW", materializedView: "MATERIALIZED VIEW" };
const serials: Partial<Record<TypeKind, string>> = {
  smallint: "smallserial",
  integer: "serial",
  bigint: "bigserial",
};

export const postgresDdl: DdlSyntax = {
  facts,
  prerequisites,
  column,
  tableOptions: ({ partitionBy }) => (partitionBy ? [`PARTITION BY ${partitionBy}`] : []),
  unvalidatedCheck: (check) => `ADD ${check} NOT VALID`,
  index,
  namesIndexesItself: true,
  comments: {
    fit: (text) => text.replaceAll("\0", ""),
    statement: commentStatement(objectKinds, facts),
  },
  missingFunctions,
};

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation } = column;
  const native = nativeTypeSql(column, table, facts, isProvidedType(type), warn);
  const serial = generated === "serial" ? serials[type.kind] : undefined;
  const isIdentity = generated === "identity" || generated === "always";
  return words(
    serial ?? typeSql({ ...type, native }),
    collation !== undefined && `COLLATE ${facts.quoteName(collation)}`,
    !column.nullable && "NOT NULL",
    postgresDefaultSql(column),
    isIdentity && `GENERATED ${generated === "always" ? "ALWAYS" : "BY DEFAULT"} AS IDENTITY`,
    isIdentity && column.identityOptions && `(${column.identityOptions})`,
    computed && `GENERATED ALWAYS AS (${computed.sql}) ${computed.stored ? "STORED" : "VIRTUAL"}`,
  );
}

function index(index: Index, table: Table): string {
  const parts = index.parts.map((part) =>
    words(
      partSql(part, facts),
      part.operatorClass && wordSql(part.operatorClass, facts),
      part.descending && "DESC",
      part.nulls && `NULLS ${part.nulls.toUpperCase()}`,
    ),
  );
  const method = index.method && `USING ${wordSql(index.method, facts)}`;
  return createIndexSql(index, table, facts, words(method, `(${parts.join(", ")})`));
}
