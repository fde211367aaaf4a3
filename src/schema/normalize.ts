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
    ...(schema.types && { types: sortBy(schema.types, keyOf) }),
    ...(schema.collations && { collations: sortBy(schema.collations, ({ name }) => name) }),
    ...(schema.sequences && { sequences: sortBy(schema.sequences, keyOf) }),
  };
}

function normalizeTable(table: Table): Table {
  // Keys follow their columns, which is the order a reader expects of the relations.
  const position = (name: string): number => table.columns.findIndex((at) => at.name === name);
  const columnOrder = (key: Key): string =>
    key.columns.map((name) => String(position(name)).padStart(5, "0")).join();
  const sorted = {
    ...table,
    uniques: ordered(table.uniques, (key) => `${columnOrder(key)}\0${key.name ?? ""}`),
    foreignKeys: ordered(table.foreignKeys, (key) =>
      [columnOrder(key), keyOf(key.references), ...key.referencedColumns, key.name].join("\0"),
    ),
    indexes: ordered(table.indexes, (index) =>
      [index.name, ...index.parts.map((part) => part.column ?? part.expression)].join("\0"),
    ),
    checks: ordered(table.checks, checkOrder),
  };
  if (table.exclusions) sorted.exclusions = ordered(table.exclusions, checkOrder);
  if (table.partitions) sorted.partitions = sortBy(table.partitions, keyOf);
  if (table.shadowTables) sorted.shadowTables = table.shadowTables.toSorted();
  return compact(sorted);
}

/** Most of a table's lists are too short to have an order. */
function ordered<T>(items: readonly T[], orderOf: (item: T) => string): readonly T[] {
  return items.length < 2 ? items : sortBy(items, orderOf);
}

function checkOrder(check: Check): string {
  return `${check.name ?? ""}\0${check.sql}`;
}
