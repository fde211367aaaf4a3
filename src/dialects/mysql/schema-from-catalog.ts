import { withUsedSequences } from "../../schema/sequences";
import type { Index, IndexPart, Schema, Table } from "../../schema/types";
import { byPosition, compact, groupBy, indexBy } from "../../support/collections";
import type { Warn } from "../../support/problems";
import { codedColumns } from "./coded-columns";
import { jsonColumnsOf, periodOf, toColumn } from "./columns";
import { isUniqueKey, toForeignKey, toIndex, toKey, type Group, type KeyTarget } from "./keys";
import { withPeriod } from "./periods";
import type { ForeignKeyRow, TableRow } from "./queries";
import type { Catalog } from "./read-catalog";
import { readSql } from "./reported-sql";
import { tableKeyOf, type TableKeyed } from "./session";
import { countingIn } from "./show-create";
import { asView } from "./views";
import { warnOfGaps } from "./warnings";

export function schemaFromCatalog(catalog: Catalog, warn: Warn): Schema {
  const { server, database } = catalog;
  const fold = (name: string): string => (catalog.foldsCase ? name.toLowerCase() : name);
  function byTable<Row extends TableKeyed>(rows: readonly Row[]): (table: TableKeyed) => Row[] {
    const groups = groupBy(rows, (row) => fold(tableKeyOf(row)));
    return (table) => groups.get(fold(tableKeyOf(table))) ?? [];
  }
  const tablesAt = byTable(catalog.tables);
  const columnsOf = byTable(catalog.columns);
  const indexesOf = byTable(catalog.indexes);
  const foreignKeysOf = byTable(catalog.foreignKeys);
  const actionsOf = byTable(catalog.actions);
  const checksOf = byTable(catalog.checks);
  const triggersOf = byTable(catalog.triggers);
  const viewsOf = byTable(catalog.views);
  const statementsOf = byTable(catalog.statements);
  const coded = codedColumns(catalog);
  const probedJson = new Set(catalog.jsonColumns);
  const exactText = indexBy(catalog.exactText, (row) => row.column);
  const schemaName = (name: string): string => (name === database ? "" : name);

  function targetOf(row: ForeignKeyRow): KeyTarget {
    const named = { schema: row.target_schema, table: row.target_table };
    const { schema, table } = tablesAt(named)[0] ?? named;
    const columns = columnsOf(named).map(({ name }) => name);
    return { schema: schemaName(schema), name: table, columns };
  }

  function toTable(table: TableRow): Table {
    const isView = table.type === "VIEW";
    const columns = byPosition(columnsOf(table));
    const checks = checksOf(table).map((row) => ({ row, json: jsonColumnsOf(row) }));
    const checkedJson = checks.flatMap(({ json }) => json.names);
    const jsonNames = columns
      .filter(
        (row) =>
          probedJson.has(row) || (checkedJson.includes(row.name) && /text|char/.test(row.type)),
      )
      .map(({ name }) => name);
    const statement = statementsOf(table)[0]?.sql;
    const periodEnd = columns.find((row) => periodOf(row) === "end")?.name;
    const indexes = byName(indexesOf(table)).map((rows) =>
      withoutPeriodEnd(toIndex(rows, server, statement), periodEnd),
    );
    const isLong = ({ column }: IndexPart): boolean =>
      columns.some(({ name, type }) => name === column && /^\w*(text|blob)/.test(type));
    const isHashed = ({ method, parts }: Index): boolean =>
      method === "hash" && table.engine !== "MEMORY" && !parts.some(isLong);
    const primary = indexes.find((index) => index.name === "PRIMARY");
    const secondary = indexes.filter((index) => index !== primary);
    const [view] = viewsOf(table);
    const result = compact<Table>({
      schema: schemaName(table.schema),
      name: table.table,
      kind: isView ? "view" : "table",
      columns: columns.map((row) =>
        toColumn(row, {
          scope: catalog,
          isView,
          isJson: jsonNames.includes(row.name),
          exact: exactText.get(row),
          holdsCodes: coded.has(row),
        }),
      ),
      primaryKey: primary && toKey(primary),
      uniques: secondary.filter(isUniqueKey).map((index) => toKey(index, isHashed(index))),
      foreignKeys: byName(foreignKeysOf(table)).map((rows) =>
        toForeignKey(
          rows,
          targetOf(rows[0]),
          actionsOf(table).find((row) => row.name === rows[0].name),
        ),
      ),
      indexes: secondary.filter((index) => !isUniqueKey(index)),
      checks: checks
        .filter(
          ({ json }) => !json.isWhole || !json.names.every((name) => jsonNames.includes(name)),
        )
        .map(({ row: { name, condition, enforced } }) =>
          compact({
            name,
            sql: readSql(condition, server),
            notValidated: enforced === "NO" || undefined,
            notEnforced: enforced === "NO" || undefined,
          }),
        ),
      comment: isView ? undefined : table.comment || undefined,
      systemVersioned: table.type === "SYSTEM VERSIONED" || undefined,
      hasTriggers: triggersOf(table).length > 0 || undefined,
    });
    if (view) return asView(result, view, statement, database);
    return statement ? withPeriod(result, statement) : result;
  }

  warnOfGaps(catalog, warn);
  const isSequence = (row: TableRow): boolean => row.type === "SEQUENCE";
  const tables = catalog.tables
    .filter((row) => !isSequence(row) && columnsOf(row).length > 0)
    .map(toTable);
  const sequences = catalog.tables.filter(isSequence).map((row) => {
    const options = countingIn(statementsOf(row)[0]?.sql ?? "");
    return compact({ schema: schemaName(row.schema), name: row.table, options });
  });
  return withUsedSequences(
    { dialect: "mysql", tables, enums: [], domains: [], mixins: [] },
    sequences,
  );
}

/** MariaDB adds the end of a versioned table's period to each unique key. */
function withoutPeriodEnd(index: Index, end: string | undefined): Index {
  const { unique, parts } = index;
  const hasIt = end !== undefined && unique && parts.length > 1 && parts.at(-1)?.column === end;
  return hasIt ? { ...index, parts: parts.slice(0, -1) } : index;
}

function byName<Row extends { name: string; position: number }>(rows: Row[]): Group<Row>[] {
  return [...groupBy(byPosition(rows), (row) => row.name).values()] as [Row, ...Row[]][];
}
