import { compact, sortBy } from "../support/collections";
import { keyOf } from "./names";
import type { Check, Key, Schema, Table } from "./types";

/** Puts everything but columns in one order, so that no output depends on a catalog's. */
export function normalizeSchema(schema: Schema): Schema {
  return {
    dialect: schema.dialect,
    tables: sortBy(schema.tables, keyOf).map(normalizeTable),
    enums: sortBy(schema.enums, keyOf),
    domains: sortBy(schema.domains, keyOf).map((domain) => ({
      ...domain,
      checks: sortBy(domain.checks, checkOrder),
    })),
    mixins: sortBy(schema.mixins, (mixin) => mixin.name),
  };
}

function normalizeTable(table: Table): Table {
  const positions = new Map(table.columns.map((column, index) => [column.name, index]));
  // Keys follow their columns, which is the order a reader expects of the relations.
  const columnOrder = (key: Key): string =>
    key.columns.map((name) => String(positions.get(name)).padStart(5, "0")).join();
  return compact({
    ...table,
    uniques: sortBy(table.uniques, (key) => `${columnOrder(key)}\0${key.name ?? ""}`),
    foreignKeys: sortBy(table.foreignKeys, (key) =>
      [columnOrder(key), keyOf(key.references), ...key.referencedColumns, key.name].join("\0"),
    ),
    indexes: sortBy(table.indexes, (index) =>
      [index.name, ...index.parts.map((part) => part.column ?? part.expression)].join("\0"),
    ),
    checks: sortBy(table.checks, checkOrder),
    partitions: table.partitions && sortBy(table.partitions, keyOf),
  });
}

function checkOrder(check: Check): string {
  return `${check.name ?? ""}\0${check.sql}`;
}
