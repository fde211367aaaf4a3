import type { DdlSyntax } from "../dialects/ddl-syntax";
import {
  actionsSql,
  checkSql,
  constraintSql,
  deferralSql,
  keySql,
  listSql,
  nameSql,
  words,
} from "../dialects/sql/clauses";
import { repeatedUniques } from "../schema/keys";
import { placeOf } from "../schema/names";
import type { ForeignKey, Key, Table } from "../schema/types";
import { quoted, type Warn } from "../support/problems";
import { commentStatements, scriptComment } from "./comments";

/** CREATE TABLE with all its foreign keys, and the statements that complete the table. */
export function tableStatements(table: Table, syntax: DdlSyntax, warn: Warn): string[] {
  const { facts, indexesAreInline, unvalidatedCheck } = syntax;
  const { primaryKey } = table;
  const name = nameSql(table, facts);
  // In one statement, PostgreSQL makes a single key of two that have the same columns.
  const repeated = facts.dialect === "postgres" ? repeatedUniques(table) : [];
  const unique = (key: Key): string => keySql("UNIQUE", key, facts);
  const indexes = table.indexes.map((index) => syntax.index(index, table));
  const unvalidated = unvalidatedCheck ? table.checks.filter((check) => check.notValidated) : [];

  const items = [
    ...table.columns.map(
      (column) =>
        scriptComment(column, syntax, "  ") +
        words(facts.quoteName(column.name), syntax.column(column, table, warn)),
    ),
    ...(primaryKey
      ? [syntax.primaryKey?.(table, warn) ?? keySql("PRIMARY KEY", primaryKey, facts)]
      : []),
    ...table.uniques.filter((key) => !repeated.includes(key)).map(unique),
    ...(table.exclusions ?? []).map((at) => constraintSql(at.name, `EXCLUDE ${at.sql}`, facts)),
    ...(indexesAreInline ? indexes : []),
    ...table.foreignKeys.map((key) => foreignKeySql(key, syntax)),
    ...table.checks.flatMap((check) => (unvalidated.includes(check) ? [] : checkSql(check, facts))),
  ];
  const create = `CREATE TABLE ${name} (\n${items.map((item) => `  ${item}`).join(",\n")}\n)`;
  return [
    scriptComment(table, syntax) + words(create, ...(syntax.tableOptions?.(table) ?? [])),
    ...repeated.map((key) => `ALTER TABLE ${name} ADD ${unique(key)}`),
    ...unvalidated.map((it) => `ALTER TABLE ${name} ${unvalidatedCheck?.(checkSql(it, facts))}`),
    ...(indexesAreInline ? [] : indexes),
    ...commentStatements(table, syntax),
  ];
}

export function foreignKeySql(key: ForeignKey, syntax: DdlSyntax): string {
  const { facts } = syntax;
  const body = words(
    `FOREIGN KEY ${listSql(key.columns, facts)}`,
    `REFERENCES ${nameSql(key.references, facts)} ${listSql(key.referencedColumns, facts)}`,
    ...(syntax.actions?.(key) ?? actionsSql(key).filter((clause) => !clause.endsWith("NO ACTION"))),
    deferralSql(key),
  );
  return constraintSql(key.name, body, facts);
}

export function viewStatements(view: Table, syntax: DdlSyntax, warn: Warn): string[] {
  const { facts } = syntax;
  const isMaterialized = view.kind === "materializedView" && facts.features.has("storedViews");
  const place = placeOf(view, facts.dialect);
  if (view.kind === "materializedView" && !isMaterialized) {
    warn("not-created", `${place} is a plain view in ${facts.title}.`);
  }
  const indexes = view.indexes.filter(({ name = "" }) => {
    if (!isMaterialized) warn("not-created", `The index ${quoted(name)} of ${place} is left out.`);
    return isMaterialized;
  });
  const names = view.columns.map((column) => column.name);
  const create = words(
    isMaterialized ? "CREATE MATERIALIZED VIEW" : "CREATE VIEW",
    nameSql(view, facts),
    syntax.listsViewColumns && listSql(names, facts),
    `AS\n${view.definition}`,
  );
  return [
    scriptComment(view, syntax) + create,
    ...indexes.map((index) => syntax.index(index, view)),
    ...commentStatements(view, syntax),
  ];
}
