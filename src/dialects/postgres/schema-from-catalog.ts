import { withUsedCollations } from "../../schema/collations";
import { qualifiedName } from "../../schema/names";
import { writes, type QualifiedName, type Schema, type Table } from "../../schema/types";
import { expectFound, groupBy, indexBy } from "../../support/collections";
import type { TableRow } from "./catalog-rows";
import { readColumns, type ColumnsByTable } from "./columns";
import { toExclusion, toForeignKey, toIndex, toKey, toOptions, type KeyedTable } from "./keys";
import type { Catalog } from "./read-catalog";
import { withSequences } from "./sequences";
import { readUserTypes, toCheck } from "./user-types";

type Draft = { -readonly [Key in keyof Table]: Table[Key] };

const tableKinds = {
  r: "table",
  p: "table",
  f: "table",
  v: "view",
  m: "materializedView",
} as const;

const commandBits = { update: 4, insert: 8, delete: 16 };

export function schemaFromCatalog(catalog: Catalog): Schema {
  const userTypes = readUserTypes(catalog);
  const columnsOf = readColumns(catalog, userTypes);
  const keyed = keyedTables(catalog, columnsOf);
  const keysOf = groupBy(catalog.keys, (row) => row.table);
  const indexesOf = groupBy(catalog.indexes, (row) => row.table);
  const checksOf = groupBy(catalog.checks, (row) => (row.is_domain ? null : row.owner));
  const exclusionsOf = groupBy(catalog.exclusions, (row) => row.table);
  const childrenOf = groupBy(catalog.tables, (row) => row.parent);
  const parentsOf = groupBy(catalog.parents, (row) => row.table);
  const comments = indexBy(
    catalog.comments.filter((row) => row.position === 0),
    (row) => row.table,
  );
  const operatorClasses = new Map(catalog.operatorClasses.map((row) => [row.oid, row.name]));
  const tableAt = (oid: number): KeyedTable => expectFound(keyed.get(oid), "a key's table");
  const partitionsOf = ({ oid }: TableRow): QualifiedName[] =>
    (childrenOf.get(oid) ?? []).flatMap((row) => [qualifiedName(row), ...partitionsOf(row)]);
  const hasTriggers = (row: TableRow): boolean =>
    row.has_triggers || (childrenOf.get(row.oid) ?? []).some(hasTriggers);

  function toTable(row: TableRow): Table {
    const own = tableAt(row.oid);
    const keys = keysOf.get(row.oid) ?? [];
    const table: Draft = {
      schema: row.schema,
      name: row.name,
      kind: tableKinds[row.kind],
      columns: (columnsOf.get(row.oid) ?? []).filter((column) => column !== undefined),
      uniques: keys.filter(({ kind }) => kind === "u").map((key) => toKey(key, own)),
      foreignKeys: keys
        .filter(({ kind }) => kind === "f")
        .map((key) => toForeignKey(key, own, tableAt(key.target))),
      indexes: indexesOf.get(row.oid)?.map((index) => toIndex(index, own, operatorClasses)) ?? [],
      checks: checksOf.get(row.oid)?.map(toCheck) ?? [],
    };
    const primaryKey = keys.find(({ kind }) => kind === "p");
    const comment = comments.get(row.oid)?.text;
    const exclusions = exclusionsOf.get(row.oid)?.map(toExclusion);
    if (exclusions) table.exclusions = exclusions;
    if (primaryKey) table.primaryKey = toKey(primaryKey, own);
    if (comment) table.comment = comment;
    if (row.definition) table.definition = row.definition.trim().replace(/;$/, "");
    if (row.options?.length) table.viewOptions = toOptions(row.options);
    if (row.commands)
      table.accepts = writes.filter((write) => Number(row.commands) & commandBits[write]);
    const parents = parentsOf.get(row.oid)?.sort((a, b) => a.order - b.order);
    if (parents) table.inherits = parents.map(qualifiedName);
    if (hasTriggers(row)) table.hasTriggers = true;
    if (row.partition_by) table.partitionBy = row.partition_by;
    if (childrenOf.has(row.oid)) table.partitions = partitionsOf(row);
    if (row.kind === "f") table.external = true;
    return table;
  }

  const tables = (childrenOf.get(null) ?? []).map(toTable);
  const { enums, domains } = userTypes;
  const types = catalog.customTypes;
  const schema: Schema = {
    dialect: "postgres",
    tables,
    enums,
    domains,
    mixins: [],
    ...(types.length > 0 && { types }),
  };
  return withSequences(withUsedCollations(schema, catalog.collations), catalog, columnsOf);
}

/** The tables that were read, and those that their foreign keys reach. */
function keyedTables(catalog: Catalog, columnsOf: ColumnsByTable): Map<number, KeyedTable> {
  const tables = new Map<number, KeyedTable>();
  const indexSettings = indexBy(catalog.indexSettings, (row) => row.oid);
  for (const row of catalog.tables) {
    const columns = columnsOf.get(row.oid);
    // Before version 12, a key could be on the system column `oid`.
    const columnAt = (position: number): string => columns?.[position]?.name ?? "oid";
    tables.set(row.oid, { name: qualifiedName(row), columnAt, indexSettings });
  }
  for (const [oid, rows] of groupBy(catalog.outerColumns, (row) => row.table)) {
    const { schema, table_name: name } = expectFound(rows[0], "a table's column");
    const columnAt = (position: number): string =>
      rows.find((row) => row.position === position)?.name ?? "oid";
    tables.set(oid, { name: { schema, name }, columnAt });
  }
  return tables;
}
