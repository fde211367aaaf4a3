import { displayName, keyOf } from "../../schema/names";
import type { Column, QualifiedName, Schema, Table } from "../../schema/types";
import { compact, indexBy, sortBy } from "../../support/collections";
import { quoted, type Warn } from "../../support/problems";
import { toColumn, userColumns } from "./columns";
import { constraintReader } from "./constraints";
import { byTable } from "./grouping";
import { indexReader } from "./indexes";
import type { OfTable, TableRow } from "./queries";
import type { Catalog } from "./read-catalog";

// The recycle bin, and what materialized view logs, queues, text indexes and flashback archives keep.
const engineTable = /^(BIN\$|MLOG\$_|RUPD\$_|AQ\$|DR\$|MDRT_\w+\$$|SYS_FBA_)/;

export function schemaFromCatalog(catalog: Catalog, warn: Warn): Schema {
  const ownSchema = catalog.session.own_schema;
  const nameOf = ({ owner, table_name: name }: OfTable): QualifiedName => ({
    schema: owner === ownSchema ? "" : owner,
    name,
  });
  const columnsOf = byTable(catalog.columns);
  const identitiesOf = byTable(catalog.identities);
  const commentsOf = byTable(catalog.comments);
  const traitsOf = byTable(catalog.traits);
  const constraintsOf = constraintReader(catalog, nameOf);
  const indexesOf = indexReader(catalog);
  const hasTrait = (table: OfTable, trait: string): boolean =>
    traitsOf(table).some((row) => row.trait === trait);

  function toTable(table: TableRow): Table | undefined {
    const label = quoted(displayName(nameOf(table), "oracle"));
    const comments = new Map(commentsOf(table).map((row) => [row.column_name, row.comments]));
    const rows = userColumns(columnsOf(table));
    // A view that never compiled has columns of no type.
    if (rows.length === 0 || rows.some((row) => (row.data_type ?? "UNDEFINED") === "UNDEFINED")) {
      warn("no-columns", `${label} is left out: it has no columns, or it does not compile.`);
      return undefined;
    }
    const columns = rows.map((row): Column => {
      const identity = identitiesOf(table).find((found) => found.column_name === row.column_name);
      const comment = comments.get(row.column_name);
      return toColumn(row, { ownSchema, isView: table.kind !== "table", identity, comment });
    });
    const byName = indexBy(columns, (column) => column.name);
    const { unresolved, ...constraints } = constraintsOf(table, byName);
    for (const name of unresolved.toSorted()) {
      warn(
        "missing-privileges",
        `The foreign key ${quoted(name)} of ${label} is left out: the login may not see what it references.`,
      );
    }
    return compact({
      ...nameOf(table),
      kind: table.kind,
      columns,
      ...constraints,
      indexes: [...constraints.indexes, ...indexesOf(table, byName)],
      comment: comments.get(null),
      definition: table.definition?.trim(),
      external: hasTrait(table, "external") || undefined,
    });
  }

  warnOfHiddenTables(catalog, warn);
  const key = (row: TableRow): string => keyOf(nameOf(row));
  const tables = sortBy(indexBy(catalog.tables, key).values(), key)
    .filter((row) => !engineTable.test(row.table_name) && !hasTrait(row, "internal"))
    .flatMap((row) => toTable(row) ?? []);
  return { dialect: "oracle", tables, enums: [], domains: [], mixins: [] };
}

/** Of another user's tables, the dictionary shows only those that the login has a grant on. */
function warnOfHiddenTables({ session, owners }: Catalog, warn: Warn): void {
  if (session.any_table_privileges > 0) return;
  for (const owner of owners.filter((name) => name !== session.login)) {
    warn(
      "missing-privileges",
      `Tables of the schema ${quoted(owner)} may be missing: the login sees only those it was granted. ` +
        "Connect as their owner, or grant READ ANY TABLE.",
    );
  }
}
