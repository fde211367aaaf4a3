import { ddlSyntaxes } from "../../dialects/ddl-registry";
import { keySql } from "../../dialects/sql/clauses";
import { objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import { indexedColumns, missingFeature } from "../../mapping/indexes";
import type { Entity } from "../../model/types";
import { partsOf } from "../../schema/keys";
import type { Index, Key, Table } from "../../schema/types";
import type { MikroContext } from "./context";
import { indexFeatures } from "./profile";

/** `indexes` and `uniques`, for the topmost class of a table. */
export function indexEntries(
  entity: Entity,
  context: MikroContext,
): Record<"indexes" | "uniques", string[]> {
  const { table } = entity;
  const syntax = ddlSyntaxes[context.model.dialect];
  const holders = new Map(
    entity.fields.map((field) => [field.column.name, context.holderOf(entity, field)]),
  );
  const properties = (columns: readonly (string | undefined)[]): string | undefined => {
    const names = columns.flatMap((column) => holders.get(column ?? "") ?? []);
    return new Set(names).size === columns.length ? stringList(names) : undefined;
  };

  const plainEntry = (index: Index, deferrable?: Key["deferrable"]): string | undefined => {
    const columns = index.parts.map(({ column }) => column);
    const hasDot = columns.some((column) => column?.includes("."));
    const plain = !hasDot && !missingFeature(index, indexFeatures) && properties(columns);
    if (!plain) return undefined;
    return objectLiteral({
      name: index.name && stringLiteral(index.name),
      properties: plain,
      deferMode: deferrable && stringLiteral(deferrable),
    });
  };
  // `em.upsert` looks for a unique key by its properties.
  const conflictTarget = (index: Index): string | undefined =>
    index.unique && !missingFeature(index, []) ? properties(indexedColumns(index)) : undefined;
  const entry = (index: Index): string =>
    (!index.unique || context.profile.hasUniqueIndexes ? plainEntry(index) : undefined) ??
    indexAsSql(index, entity, context, conflictTarget(index));

  const keyEntry = (key: Key): string => {
    // MikroORM makes SQLite's unique keys as indexes, which take no ON CONFLICT.
    const options = key.options?.["on_conflict"] ? undefined : key.options;
    const index = { ...key, options, parts: partsOf(key), unique: true } as const;
    const plain = key.temporal ? undefined : plainEntry(index, key.deferrable);
    return (
      plain ??
      (syntax.referencesAhead ? indexAsSql(index, entity, context) : keyAsSql(key, entity, context))
    );
  };
  const uniques = [
    ...table.uniques.map(keyEntry),
    ...table.indexes.filter(({ unique }) => unique).map(entry),
  ];
  const indexes = table.indexes.filter(({ unique }) => !unique).map(entry);
  return { indexes, uniques };
}

/** An index that is given as SQL is compared by its name alone, in both versions. */
export function indexAsSql(
  index: Index,
  { table }: Entity,
  context: MikroContext,
  properties?: string,
): string {
  const syntax = ddlSyntaxes[context.model.dialect];
  const name = nameOf(index, table);
  const sql = syntax.index({ ...index, name }, table);
  return sqlEntry(name, syntax.indexesAreInline ? added(sql, table, context) : sql, properties);
}

function keyAsSql(key: Key, { table }: Entity, context: MikroContext): string {
  const syntax = ddlSyntaxes[context.model.dialect];
  const name = nameOf({ name: key.name, parts: partsOf(key), unique: true }, table);
  const sql =
    syntax.unique?.({ ...key, name }, table) ?? keySql("UNIQUE", { ...key, name }, context.facts);
  return sqlEntry(name, added(sql, table, context));
}

function nameOf({ name, parts, unique }: Index, table: Table): string {
  const columns = parts.map(({ column }) => column ?? "expr");
  return name ?? [table.name, ...columns, unique ? "unique" : "index"].join("_");
}

function added(item: string, table: Table, context: MikroContext): string {
  return `ALTER TABLE ${context.quotedName(table)} ADD ${item}`;
}

function sqlEntry(name: string, sql: string, properties?: string): string {
  return objectLiteral({ name: stringLiteral(name), properties, expression: stringLiteral(sql) });
}
