import type { Column, Index, Table, TypeKind } from "../../schema/types";
import type { Warn } from "../../support/problems";
import {
  checkSql,
  commentOnSql,
  createIndexSql,
  nameSql,
  partSql,
  words,
  wordSql,
} from "../ddl/clauses";
import { nativeTypeSql } from "../ddl/column-type";
import type { DdlSyntax } from "../ddl/ddl-syntax";
import { missingFunctions } from "./ddl-functions";
import { prerequisites } from "./ddl-prerequisites";
import { postgresRules as rules } from "./ddl-rules";
import { isProvidedType, postgresDefaultSql, typeSql } from "./ddl-types";

const objectKinds = { table: "TABLE", view: "VIEW", materializedView: "MATERIALIZED VIEW" };
const serials: Partial<Record<TypeKind, string>> = {
  smallint: "smallserial",
  integer: "serial",
  bigint: "bigserial",
};

export const postgresDdl: DdlSyntax = {
  rules,
  prerequisites,
  column,
  tableOptions: ({ partitionBy }) => (partitionBy ? [`PARTITION BY ${partitionBy}`] : []),
  unvalidatedCheck: (check, table) =>
    `ALTER TABLE ${nameSql(table, rules)} ADD ${checkSql(check, rules)} NOT VALID`,
  index,
  namesIndexesItself: true,
  comments: {
    fit: (text) => text.replaceAll("\0", ""),
    statement(text, table, column) {
      const name = nameSql(table, rules);
      const object = column
        ? `COLUMN ${name}.${rules.quoteName(column.name)}`
        : `${objectKinds[table.kind]} ${name}`;
      return commentOnSql(object, text, rules);
    },
  },
  missingFunctions,
};

function column(column: Column, table: Table, warn: Warn): string {
  const { type, generated, computed, collation } = column;
  const native = nativeTypeSql(column, table, rules, isProvidedType(type), warn);
  const serial = generated === "serial" ? serials[type.kind] : undefined;
  const isIdentity = generated === "identity" || generated === "always";
  return words(
    serial ?? typeSql({ ...type, native }),
    collation !== undefined && `COLLATE ${rules.quoteName(collation)}`,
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
      partSql(part, rules),
      part.operatorClass && wordSql(part.operatorClass, rules),
      part.descending && "DESC",
      part.nulls && `NULLS ${part.nulls.toUpperCase()}`,
    ),
  );
  const method = index.method && `USING ${wordSql(index.method, rules)}`;
  return createIndexSql(index, table, rules, words(method, `(${parts.join(", ")})`));
}
