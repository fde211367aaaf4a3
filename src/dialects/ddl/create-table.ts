import type { ForeignKey, Key, Table } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import { placeOf } from "../translate/translation";
import {
  actionsSql,
  checkSql,
  constraintSql,
  deferralSql,
  keySql,
  listSql,
  nameSql,
  words,
} from "./clauses";
import { commentStatements, scriptComment } from "./comments";
import type { DdlSyntax } from "./ddl-syntax";

/** CREATE TABLE with all its foreign keys, and the statements that complete the table. */
export function tableStatements(table: Table, syntax: DdlSyntax, warn: Warn): string[] {
  const { rules, indexesAreInline, unvalidatedCheck } = syntax;
  const { primaryKey } = table;
  const name = nameSql(table, rules);
  // In one statement, PostgreSQL makes a single key of two that have the same columns.
  const repeated = rules.dialect === "postgres" ? repeatedUniques(table) : [];
  const unique = (key: Key): string => keySql("UNIQUE", key, rules);
  const indexes = table.indexes.map((index) => syntax.index(index, table));
  const unvalidated = unvalidatedCheck ? table.checks.filter((check) => check.notValidated) : [];

  const items = [
    ...table.columns.map(
      (column) =>
        scriptComment(column, syntax, "  ") +
        words(rules.quoteName(column.name), syntax.column(column, table, warn)),
    ),
    ...(primaryKey
      ? [syntax.primaryKey?.(table, warn) ?? keySql("PRIMARY KEY", primaryKey, rules)]
      : []),
    ...table.uniques.filter((key) => !repeated.includes(key)).map(unique),
    ...(table.exclusions ?? []).map((at) => constraintSql(at.name, `EXCLUDE ${at.sql}`, rules)),
    ...(indexesAreInline ? indexes : []),
    ...table.foreignKeys.map((key) => foreignKeySql(key, syntax)),
    ...table.checks.flatMap((check) => (unvalidated.includes(check) ? [] : checkSql(check, rules))),
  ];
  const create = `CREATE TABLE ${name} (\n${items.map((item) => `  ${item}`).join(",\n")}\n)`;
  return [
    scriptComment(table, syntax) + words(create, ...(syntax.tableOptions?.(table) ?? [])),
    ...repeated.map((key) => `ALTER TABLE ${name} ADD ${unique(key)}`),
    ...unvalidated.flatMap((check) => unvalidatedCheck?.(check, table) ?? []),
    ...(indexesAreInline ? [] : indexes),
    ...commentStatements(table, syntax),
  ];
}

function repeatedUniques({ primaryKey, uniques }: Table): Key[] {
  const seen = new Set([primaryKey?.columns.join("\0")]);
  return uniques.filter(({ columns }) => seen.size === seen.add(columns.join("\0")).size);
}

export function foreignKeySql(key: ForeignKey, syntax: DdlSyntax): string {
  const { rules } = syntax;
  const body = words(
    `FOREIGN KEY ${listSql(key.columns, rules)}`,
    `REFERENCES ${nameSql(key.references, rules)} ${listSql(key.referencedColumns, rules)}`,
    ...(syntax.actions?.(key) ?? actionsSql(key).filter((clause) => !clause.endsWith("NO ACTION"))),
    deferralSql(key),
  );
  return constraintSql(key.name, body, rules);
}

export function viewStatements(view: Table, syntax: DdlSyntax, warn: Warn): string[] {
  const { rules } = syntax;
  const isMaterialized = view.kind === "materializedView" && rules.features.has("storedViews");
  const place = placeOf(view, rules.dialect);
  if (view.kind === "materializedView" && !isMaterialized) {
    warn("not-created", `${place} is a plain view in ${rules.title}.`);
  }
  const indexes = view.indexes.filter(({ name = "" }) => {
    if (!isMaterialized) warn("not-created", `The index ${quoted(name)} of ${place} is left out.`);
    return isMaterialized;
  });
  const names = view.columns.map((column) => column.name);
  const create = words(
    isMaterialized ? "CREATE MATERIALIZED VIEW" : "CREATE VIEW",
    nameSql(view, rules),
    syntax.listsViewColumns && listSql(names, rules),
    `AS\n${view.definition}`,
  );
  return [
    scriptComment(view, syntax) + create,
    ...indexes.map((index) => syntax.index(index, view)),
    ...commentStatements(view, syntax),
  ];
}
