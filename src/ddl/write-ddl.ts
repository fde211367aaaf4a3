import { ddlSyntaxes } from "../dialects/ddl-registry";
import type { DdlSyntax } from "../dialects/ddl-syntax";
import { nameSql } from "../dialects/sql/clauses";
import { keyOf } from "../schema/names";
import type { ForeignKey, QualifiedName, Schema, Table } from "../schema/types";
import { groupBy, indexBy, sameMembers } from "../support/collections";
import { inDependencyOrder } from "../support/dependency-order";
import type { Warn } from "../support/problems";
import { withCommentsFitted } from "./comments";
import { creatableTables } from "./creatable-tables";
import { creatableViews } from "./creatable-views";
import { addForeignKeySql, tableStatements, viewStatements } from "./create-table";
import { inheritedFrom } from "./inheritance";
import { creatableSequences, ownerStatements, withSerialsSpelledOut } from "./sequences";

/** A script that creates the schema in an empty database. `omitted` are tables that it lacks. */
export function writeDdl(schema: Schema, omitted: readonly QualifiedName[], warn: Warn): string {
  const syntax = ddlSyntaxes[schema.dialect];
  const fit = (table: Table): Table => withCommentsFitted(table, syntax, warn);
  const sequences = creatableSequences(schema, warn);
  const creatable = creatableTables(schema, syntax, warn).map(fit);
  const tables = withSerialsSpelledOut(creatable, sequences, syntax.facts);
  const unwritten = schema.tables.flatMap((at) => (at.external ? at : (at.partitions ?? [])));
  const views = creatableViews(schema, [...omitted, ...unwritten], syntax, warn).map(fit);

  const blocks = [
    syntax.prerequisites({ ...schema, sequences, tables: [...tables, ...views] }, warn),
    ...tableBlocks(tables, syntax, warn),
    ownerStatements(tables, sequences, syntax.facts),
    ...views.map((view) => viewStatements(view, syntax, warn)),
  ];
  const end = syntax.separator ? `;\n${syntax.separator}` : ";";
  return [syntax.settings ?? [], ...blocks.map((block) => block.map((sql) => sql + end))]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

/** Tables come after those they reference. The keys that close a cycle are added at the end. */
function tableBlocks(tables: readonly Table[], syntax: DdlSyntax, warn: Warn): string[][] {
  const byName = indexBy(tables, keyOf);
  const find = (names: readonly QualifiedName[] = []): Table[] =>
    names.flatMap((name) => byName.get(keyOf(name)) ?? []);
  // In PostgreSQL a table is a type too.
  const byType = groupBy(tables, ({ name }) => name);
  const rowTypes = ({ columns }: Table): Table[] =>
    columns
      .filter(({ type }) => type.kind === "other")
      .flatMap(({ type }) => byType.get(type.native.replace(/^.*\.|"/g, "")) ?? []);
  const needsOf = (table: Table): Table[] => [
    ...rowTypes(table),
    ...find([...(table.inherits ?? []), ...table.foreignKeys.map((key) => key.references)]),
  ];
  const created = new Set<string>();
  const added: string[] = [];
  const blocks = inDependencyOrder(tables, needsOf).map((table) => {
    const isReady = (key: ForeignKey): boolean =>
      syntax.referencesAhead ??
      (!key.notValidated && (created.has(keyOf(key.references)) || isToOwnKey(key, table)));
    for (const key of table.foreignKeys.filter((key) => !isReady(key))) {
      added.push(addForeignKeySql(key, table, syntax));
    }
    const parents = find(table.inherits);
    const areCreated = parents.every((parent) => created.has(keyOf(parent)));
    const inherited = areCreated ? inheritedFrom(parents, table) : undefined;
    for (const parent of inherited ? [] : parents) {
      added.push(
        `ALTER TABLE ${nameSql(table, syntax.facts)} INHERIT ${nameSql(parent, syntax.facts)}`,
      );
    }
    const foreignKeys = table.foreignKeys.filter(isReady);
    created.add(keyOf(table));
    return tableStatements({ ...table, foreignKeys }, syntax, warn, inherited);
  });
  return [...blocks, added];
}

/** A key to a unique index has to wait for the index. */
function isToOwnKey({ references, referencedColumns }: ForeignKey, table: Table): boolean {
  const keys = [table.primaryKey ?? [], table.uniques].flat();
  const isDeclared = keys.some((key) => sameMembers(key.columns, referencedColumns));
  return keyOf(references) === keyOf(table) && isDeclared;
}
