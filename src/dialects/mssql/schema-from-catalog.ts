import type { Schema, Table } from "../../schema/types";
import { compact, expectFound, groupBy } from "../../support/collections";
import type { Warn } from "../../support/problems";
import { bodyOf, commentOf, isInternalColumn, toColumn } from "./columns";
import { keysAndIndexes, toChecks, toForeignKeys } from "./keys";
import type { TableRow } from "./queries";
import type { Catalog } from "./read-catalog";
import { readUserTypes } from "./user-types";
import { warnOfGaps } from "./warnings";

export function schemaFromCatalog(catalog: Catalog, warn: Warn): Schema {
  const schemas = new Map(catalog.schemas.map((row) => [row.id, row.name]));
  const schemaName = (id: number): string => expectFound(schemas.get(id), "a schema's name");
  const { domains, typeOf } = readUserTypes(catalog.types, schemaName);
  const columnsOf = byTable(catalog.columns.filter((row) => !isInternalColumn(row)));
  const indexesOf = byTable(catalog.indexes);
  const foreignKeysOf = byTable(catalog.foreignKeys);
  const checksOf = byTable(catalog.checks);

  function toTable(table: TableRow): Table {
    const isView = table.type === "V ";
    const context = { isView, defaultCollation: catalog.server.collation };
    const columns = columnsOf(table).sort((a, b) => a.column_id - b.column_id);
    const names = new Map(columns.map((row) => [row.column_id, row.name]));
    return compact({
      schema: schemaName(table.schema_id),
      name: table.name,
      kind: isView ? "view" : "table",
      columns: columns.map((row) => toColumn(row, typeOf(row), context)),
      ...keysAndIndexes(indexesOf(table), names),
      foreignKeys: toForeignKeys(foreignKeysOf(table), names, schemaName),
      checks: toChecks(checksOf(table)),
      comment: commentOf(table),
      definition: bodyOf(table.definition),
      hasTriggers: (!isView && table.has_triggers === 1) || undefined,
      external: table.is_external || undefined,
    });
  }

  const ledgerViews = new Set(catalog.tables.map((row) => row.ledger_view_id));
  const rows = catalog.tables.filter((row) => !isInternal(row) && !ledgerViews.has(row.table_id));
  const tables = new Map(rows.map((row) => [row.table_id, toTable(row)]));
  warnOfGaps(catalog, tables, warn);
  const withColumns = [...tables.values()].filter((table) => table.columns.length > 0);
  return { dialect: "mssql", tables: withColumns, enums: [], domains, mixins: [] };
}

function byTable<Row extends { table_id: number }>(
  rows: readonly Row[],
): (table: TableRow) => Row[] {
  const groups = groupBy(rows, (row) => row.table_id);
  return (table) => groups.get(table.table_id) ?? [];
}

/** Type 1 is the history of a temporal or ledger table. The marker is on such as sysdiagrams. */
function isInternal(row: TableRow): boolean {
  const isHistory = row.temporal_type === 1 || row.ledger_type === 1;
  return Boolean(
    isHistory || row.is_dropped_ledger_table || row.tool_marker || row.is_date_correlation_view,
  );
}
