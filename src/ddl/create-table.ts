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
import type { Exclusion, ForeignKey, Key, Table } from "../schema/types";
import { uniqueBy } from "../support/collections";
import { quoted, type Warn } from "../support/problems";
import { commentStatements, scriptComment } from "./comments";
import type { Inherited } from "./inheritance";

/** CREATE TABLE with all its foreign keys, and the statements that complete the table. */
export function tableStatements(
  table: Table,
  syntax: DdlSyntax,
  warn: Warn,
  inherited?: Inherited,
): string[] {
  const { facts, indexesAreInline, unvalidatedCheck } = syntax;
  const { primaryKey } = table;
  const name = nameSql(table, facts);
  // In one statement, PostgreSQL makes a single key or exclusion of two that are alike.
  const repeated = facts.dialect === "postgres" ? repeatedUniques(table) : [];
  const unique = (key: Key): string => syntax.unique?.(key, table) ?? keySql("UNIQUE", key, facts);
  const { exclusions = [] } = table;
  const firstExclusions = uniqueBy(exclusions, ({ sql }) => sql);
  const exclusion = (at: Exclusion): string => constraintSql(at.name, `EXCLUDE ${at.sql}`, facts);
  const indexes = table.indexes.map((index) => syntax.index(index, table));
  const checks = table.checks.filter(
    (check) => !inherited?.checks.includes(check) && !syntax.writesCheck?.(check, table),
  );
  const unvalidated = unvalidatedCheck ? checks.filter((check) => check.notValidated) : [];

  const items = [
    ...table.columns
      .slice(inherited?.columnCount)
      .map(
        (column) =>
          scriptComment(column, syntax, "  ") +
          words(facts.quoteName(column.name), syntax.column(column, table, warn)),
      ),
    ...(primaryKey
      ? [syntax.primaryKey?.(table, warn) ?? keySql("PRIMARY KEY", primaryKey, facts)]
      : []),
    ...table.uniques.filter((key) => !repeated.includes(key)).map(unique),
    ...firstExclusions.map(exclusion),
    ...(indexesAreInline ? indexes : []),
    ...(syntax.tableItems?.(table) ?? []),
    ...table.foreignKeys.map((key) => foreignKeySql(key, syntax)),
    ...checks.flatMap((check) => (unvalidated.includes(check) ? [] : checkSql(check, facts))),
  ].filter(Boolean);
  const parents =
    inherited && `INHERITS (${inherited.parents.map((at) => nameSql(at, facts)).join(", ")})`;
  const create = `CREATE TABLE ${name} (\n${items.map((item) => `  ${item}`).join(",\n")}\n)`;
  return [
    scriptComment(table, syntax) + words(create, parents, ...(syntax.tableOptions?.(table) ?? [])),
    ...repeated.map((key) => `ALTER TABLE ${name} ADD ${unique(key)}`),
    ...exclusions.flatMap((at) =>
      firstExclusions.includes(at) ? [] : `ALTER TABLE ${name} ADD ${exclusion(at)}`,
    ),
    ...unvalidated.map(
      (it) => `ALTER TABLE ${name} ${unvalidatedCheck?.(checkSql(it, facts), it)}`,
    ),
    ...(indexesAreInline ? [] : indexes),
    ...commentStatements(table, syntax),
    ...(syntax.completion?.(table) ?? []),
  ];
}

function foreignKeySql(key: ForeignKey, syntax: DdlSyntax): string {
  const { facts } = syntax;
  const sideSql = (names: readonly string[]): string => {
    const period = (index: number): boolean => !!key.temporal && index === names.length - 1;
    return `(${names.map((name, index) => words(period(index) && "PERIOD", facts.quoteName(name))).join(", ")})`;
  };
  const actions =
    syntax.actions?.(key) ?? actionsSql(key).filter((clause) => !clause.endsWith("NO ACTION"));
  const setColumns = key.onDeleteColumns && listSql(key.onDeleteColumns, facts);
  const body = words(
    `FOREIGN KEY ${sideSql(key.columns)}`,
    `REFERENCES ${nameSql(key.references, facts)} ${sideSql(key.referencedColumns)}`,
    key.matchFull && "MATCH FULL",
    ...actions.map((clause) => words(clause, clause.startsWith("ON DELETE") && setColumns)),
    deferralSql(key),
  );
  return constraintSql(key.name, body, facts);
}

export function addForeignKeySql(key: ForeignKey, table: Table, syntax: DdlSyntax): string {
  const sql = foreignKeySql(key, syntax);
  const action = (key.notValidated && syntax.unvalidatedCheck?.(sql, key)) || `ADD ${sql}`;
  return `ALTER TABLE ${nameSql(table, syntax.facts)} ${action}`;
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
  const { modifiers, settings, end } = syntax.viewClauses?.(view) ?? {};
  const create = words(
    "CREATE",
    modifiers,
    isMaterialized ? "MATERIALIZED VIEW" : "VIEW",
    nameSql(view, facts),
    syntax.listsViewColumns && listSql(names, facts),
    settings,
    `AS\n${view.definition}`,
    end,
  );
  return [
    scriptComment(view, syntax) + create,
    ...indexes.map((index) => syntax.index(index, view)),
    ...commentStatements(view, syntax),
    ...(syntax.completion?.(view) ?? []),
  ];
}
