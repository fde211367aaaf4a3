import type { DdlSyntax } from "../dialects/ddl-syntax";
import { enclosedSql } from "../dialects/sql/fragments";
import { keyOf, placeOf } from "../schema/names";
import type { Column, ForeignKey, Index, Schema, Table } from "../schema/types";
import { compact } from "../support/collections";
import { quoted, type Warn } from "../support/problems";
import { NameClaims } from "./translate/name-claims";
import { describePart } from "./translate/translation";

/** The tables that a script can create, each without the parts that it cannot. */
export function creatableTables(schema: Schema, syntax: DdlSyntax, warn: Warn): Table[] {
  const { dialect } = schema;
  const stored = schema.tables.filter((table) => table.kind === "table");
  const tables = stored.filter((table) => !table.external);
  const created = new Set(tables.map(keyOf));
  for (const table of stored.filter(({ external }) => external)) {
    warn(
      "not-created",
      `${placeOf(table, dialect)} is left out: it is a foreign or virtual table.`,
    );
  }

  function enclosed(sql: string, subject: string): string | undefined {
    const result = enclosedSql(sql, dialect);
    if (result === undefined) {
      warn("not-created", `${subject} is left out: ${quoted(sql)} is not one SQL expression.`);
      return undefined;
    }
    for (const name of syntax.missingFunctions?.(result) ?? []) {
      warn("not-created", `${subject} calls ${quoted(name)}, which the script does not create.`);
    }
    return syntax.restated?.(result) ?? result;
  }

  function creatableColumn(column: Column, table: Table): Column {
    const { default: value, computed, onUpdate, identityOptions, identityLimits } = column;
    const counts = identityOptions ?? identityLimits;
    if (value?.kind !== "expression" && !computed && !onUpdate && !counts) return column;
    const place = placeOf(table, dialect, column.name);
    const sql = value?.kind === "expression" && enclosed(value.sql, `The default of ${place}`);
    const formula = computed && enclosed(computed.sql, `The formula of ${place}`);
    return compact<Column>({
      ...column,
      default: sql === false ? value : sql ? { kind: "expression", sql } : undefined,
      computed: formula ? { ...computed, sql: formula } : undefined,
      identityOptions: identityOptions && enclosed(identityOptions, `The count of ${place}`),
      identityLimits: identityLimits && enclosed(identityLimits, `The count of ${place}`),
      onUpdate: onUpdate && enclosed(onUpdate, `ON UPDATE of ${place}`),
    });
  }

  function creatableIndex(index: Index, table: Table, place: string): Index[] {
    const labels = index.parts.map((part) => part.column ?? part.expression ?? "");
    const subject = describePart("index", index.name, labels, place);
    const obstacle = syntax.indexObstacle?.(index, table);
    if (index.disabled || obstacle || syntax.refusesIndex?.(index)) {
      const reason = index.disabled
        ? "it is disabled"
        : (obstacle ?? `its method is ${index.method}`);
      warn("not-created", `${subject} is left out: ${reason}.`);
      return [];
    }
    const where = index.where && enclosed(index.where, subject);
    const parts = index.parts.map((part) =>
      part.expression ? { ...part, expression: enclosed(part.expression, subject) } : part,
    );
    const isWhole = parts.every((part) => part.column !== undefined || part.expression);
    return isWhole && (where || !index.where) ? [compact({ ...index, parts, where })] : [];
  }

  function hasTarget(key: ForeignKey, place: string): boolean {
    if (created.has(keyOf(key.references))) return true;
    const subject = describePart("foreign key", key.name, key.columns, place);
    const target = placeOf(key.references, dialect);
    warn("not-created", `${subject} is left out: the script does not create ${target}.`);
    return false;
  }

  const creatable = tables.map((table): Table => {
    const place = placeOf(table, dialect);
    if (table.partitions) {
      warn("not-created", `The partitions of ${place} are left out; it holds no row without one.`);
    }
    for (const parent of table.inherits?.filter((name) => !created.has(keyOf(name))) ?? []) {
      const cause = `the script does not create ${placeOf(parent, dialect)}`;
      warn("not-created", `${place} does not inherit, and has the columns as its own: ${cause}.`);
    }
    return compact({
      ...table,
      columns: table.columns.map((column) => creatableColumn(column, table)),
      foreignKeys: table.foreignKeys.filter((key) => hasTarget(key, place)),
      indexes: table.indexes.flatMap((index) => creatableIndex(index, table, place)),
      checks: table.checks.flatMap((check) => {
        const sql = enclosed(check.sql, `A check of ${place}`);
        return sql ? { ...check, sql } : [];
      }),
      exclusions: table.exclusions?.flatMap((exclusion) => {
        const sql = enclosed(exclusion.sql, `An exclusion of ${place}`);
        return sql ? { ...exclusion, sql } : [];
      }),
      partitionBy: table.partitionBy && enclosed(table.partitionBy, `PARTITION BY of ${place}`),
    });
  });
  return syntax.namesIndexesItself ? creatable : withIndexesNamed(creatable, schema, syntax);
}

function withIndexesNamed(tables: readonly Table[], schema: Schema, { facts }: DdlSyntax): Table[] {
  const claims = new NameClaims(facts.names);
  const claim = (wanted: string, table: Table): string =>
    claims.claim({ wanted, namespaces: [table.schema] });
  for (const table of schema.tables) {
    for (const { name } of [table, table.primaryKey ?? [], table.uniques, table.indexes].flat()) {
      if (name !== undefined) claims.reserve(name, [table.schema]);
    }
  }
  return tables.map((table) => ({
    ...table,
    indexes: table.indexes.map((index) => {
      const words = [table.name, ...index.parts.map((part) => part.column ?? "expr"), "idx"];
      return { ...index, name: index.name ?? claim(words.join("_"), table) };
    }),
  }));
}
