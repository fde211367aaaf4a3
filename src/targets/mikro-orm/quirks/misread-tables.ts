// MikroORM compares tables by their spelling, misreads many, and gives every one a primary key. So
// it would propose changes, down to dropping a column. A generated helper compares by meaning.
// Needed for MikroORM 6 and 7.
import { nameSql } from "../../../dialects/sql/clauses";
import { listOf, objectLiteral, stringList } from "../../../emit/literals";
import type { ModuleScope } from "../../../emit/module-scope";
import type { Statement } from "../../../emit/statements";
import { sequenceOf } from "../../../mapping/defaults";
import { ownsTable } from "../../../mapping/hierarchy";
import { keyOf } from "../../../schema/names";
import type { Column, DialectName, ForeignKey, Table } from "../../../schema/types";
import type { MikroContext } from "../context";
import { isSkipped, storageOf } from "../storage";

const readers = {
  postgres: ["read-postgres", "readPostgres"],
  mysql: ["read-mysql", "readMysql"],
  sqlite: ["read-sqlite", "readSqlite"],
} as const;

/** The call at the end of `index.ts`, unless every table is of a kind that MikroORM reads rightly. */
export function reconciliation(scope: ModuleScope, context: MikroContext): Statement[] {
  const { dialect, schema, entities } = context.model;
  if (dialect === "mssql" || dialect === "oracle") return [];
  const known = new Set(entities.map(({ table }) => keyOf(table)));
  if (schema.tables.every((table) => isReadRightly(table, known, dialect))) return [];

  const keyless = entities
    .filter(
      (entity) => ownsTable(entity) && storageOf(entity) === "table" && !entity.table.primaryKey,
    )
    .map(({ module, className }) => scope.value(`./${module}`, className));
  const statements = sequenceDefaults(context);
  const facts = objectLiteral({
    keyless: keyless.length > 0 && listOf(keyless),
    afterCreating: statements.length > 0 && stringList(statements),
  });
  const [file, reader] = readers[dialect];
  const args = ["entities", scope.value(context.runtime.module(file), reader)];
  const call = scope.value(context.runtime.module("reconcile"), "reconcile");
  return [`${call}(${[...args, ...(facts === "{}" ? [] : [facts])].join(", ")});`];
}

/** MikroORM would give each such column a sequence of its own, where several may share one. */
function sequenceDefaults({ model, facts }: MikroContext): string[] {
  const statements = model.schema.tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      const sequence =
        table.kind === "table" &&
        !isSkipped(table) &&
        model.dialect === "postgres" &&
        sequenceOf(column);
      if (!sequence) return [];
      const place = `${nameSql(table, facts)} alter ${facts.quoteName(column.name)}`;
      const next = `nextval(${facts.quoteText(sequence)})`;
      return [
        `create sequence if not exists ${sequence}`,
        `alter table ${place} set default ${next}`,
      ];
    }),
  );
  return [...new Set(statements)];
}

const plainTypes: Readonly<Record<keyof typeof readers, RegExp>> = {
  postgres:
    /^(integer|smallint|bigint|text|boolean|uuid|date|jsonb|bytea|timestamp(tz)?|varchar\(\d+\)|numeric\(\d+,\d+\))$/,
  mysql:
    /^(int|smallint|bigint|text|tinyint\(1\)|date|datetime|varchar\(\d+\)|decimal\(\d+,\d+\))$/,
  sqlite: /^(integer|text|real|blob|date|datetime)$/,
};

/** Only what is known to be safe: a table that is taken for one by mistake could lose data. */
function isReadRightly(
  table: Table,
  known: ReadonlySet<string>,
  dialect: keyof typeof readers,
): boolean {
  const { kind, name, columns, primaryKey, uniques, foreignKeys, indexes, checks } = table;
  const isSpecial = table.partitionBy ?? table.inherits ?? table.systemVersioned ?? table.external;
  // What matters in SQLite is how the CREATE TABLE was worded, which a Schema does not hold.
  const isWorded = uniques.length + foreignKeys.length > 0 || primaryKey?.columns.length !== 1;
  const isNumberedRightly = (column: string): boolean =>
    primaryKey?.columns.length === 1 && (dialect !== "mysql" || primaryKey.columns[0] === column);
  return (
    kind === "table" &&
    /^\w+$/.test(name) &&
    !(name in Object.prototype) &&
    ![primaryKey, uniques, foreignKeys, indexes].flat().some((part) => part?.name?.includes(".")) &&
    !isSpecial &&
    columns.every(({ generated, name }) => !generated || isNumberedRightly(name)) &&
    checks.length === 0 &&
    hasOnly(primaryKey, "name", "columns") &&
    !(dialect === "sqlite" && isWorded) &&
    columns.every(
      (column) => plainTypes[dialect].test(column.type.native) && isPlain(column, dialect),
    ) &&
    foreignKeys.every((key) => isPlainKey(key) && known.has(keyOf(key.references))) &&
    indexes.every(({ where }) => where === undefined)
  );
}

function isPlain(column: Column, dialect: DialectName): boolean {
  const { name, type, default: value, comment = "" } = column;
  const isText = type.kind === "varchar" || (type.kind === "text" && dialect === "postgres");
  const isPlainDefault =
    value?.kind === "expression"
      ? dialect === "postgres" && value.sql === "now()"
      : !value ||
        (dialect === "postgres" && type.kind === "boolean") ||
        (isText && /^[a-z]+$/.test(String(value.value)) && value.value !== "null");
  return (
    /^\w+$/.test(name) &&
    !(name in Object.prototype) &&
    /^[\w .,]*$/.test(comment) &&
    isPlainDefault &&
    hasOnly(type, "kind", "name", "native", "length", "precision", "scale") &&
    hasOnly(column, "name", "type", "nullable", "default", "generated", "impliedNotNull", "comment")
  );
}

function isPlainKey(key: ForeignKey): boolean {
  return hasOnly(key, "name", "columns", "references", "referencedColumns", "onDelete", "onUpdate");
}

function hasOnly<T extends object>(object: T | undefined, ...keys: (keyof T)[]): boolean {
  return (
    !!object &&
    Object.entries(object).every(
      ([key, value]) => value === undefined || keys.includes(key as keyof T),
    )
  );
}
