import { displayName } from "../../schema/names";
import type { Table } from "../../schema/types";
import { sortBy } from "../../support/collections";
import { quoted, type Warn } from "../../support/problems";
import type { Catalog } from "./read-catalog";

/** The server hides what a login may not see, and raises no error. `tables` is keyed by id. */
export function warnOfGaps(catalog: Catalog, tables: ReadonlyMap<number, Table>, warn: Warn): void {
  const hiddenSchemas = catalog.selected.filter((row) => row.is_visible !== 1);
  for (const { name } of sortBy(hiddenSchemas, (row) => row.name)) {
    warn(
      "missing-privileges",
      `The login lacks VIEW DEFINITION on the schema ${quoted(name)}, so tables may be missing.`,
    );
  }

  function report(
    code: string,
    rows: readonly { table_id: number; name: string }[],
    describe: (object: string) => string,
  ): void {
    const objects = rows.flatMap((row) => {
      const table = tables.get(row.table_id);
      return table ? `${displayName(table, "mssql")}.${row.name}` : [];
    });
    for (const object of new Set(objects.sort())) warn(code, describe(quoted(object)));
  }

  const { columns, checks, indexes, foreignKeys } = catalog;
  const hiddenDefinitions = [
    ...columns.filter((row) => row.default_object_id && !row.default_sql && !row.bound_default),
    ...columns.filter((row) => row.is_computed && row.expression === null),
    ...checks.filter((row) => row.definition === null),
    ...indexes.filter((row) => row.has_filter && row.filter_definition === null),
  ];
  report(
    "missing-privileges",
    hiddenDefinitions,
    (object) => `The SQL of ${object} is left out: the login lacks VIEW DEFINITION on its table.`,
  );
  report(
    "missing-privileges",
    foreignKeys.filter((row) => row.target_column === null),
    (object) => `The foreign key ${object} is left out: the login may not see what it references.`,
  );
  report(
    "encrypted-column",
    columns.filter((row) => row.encryption_type),
    (object) => `${object} is Always Encrypted: without its key, the driver gives bytes.`,
  );
  const empty = [...tables.values()].filter((table) => table.columns.length === 0);
  for (const name of empty.map((table) => displayName(table, "mssql")).sort()) {
    warn("no-columns", `${quoted(name)} is left out: it has no columns of its own.`);
  }
}
