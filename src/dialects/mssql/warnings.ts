import { displayName } from "../../schema/names";
import type { Table } from "../../schema/types";
import { sortBy } from "../../support/collections";
import { quoted, type Warn } from "../../support/problems";
import type { Catalog } from "./read-catalog";

const namesShown = 5;

/** The server hides what a login may not see, and raises no error. `tables` is keyed by id. */
export function warnOfGaps(catalog: Catalog, tables: ReadonlyMap<number, Table>, warn: Warn): void {
  const hiddenSchemas = catalog.selected.filter((row) => row.is_visible !== 1);
  for (const { name } of sortBy(hiddenSchemas, (row) => row.name)) {
    warn(
      "missing-privileges",
      `The login lacks VIEW DEFINITION on the schema ${quoted(name)}, so tables may be missing.`,
    );
  }

  const namesOf = (rows: readonly { table_id: number; name?: string }[]): string[] => {
    const names = rows.flatMap(({ table_id: id, name }) => {
      const table = tables.get(id);
      return table ? [displayName(table, "mssql"), name].filter(Boolean).join(".") : [];
    });
    return [...new Set(names)].sort().map(quoted);
  };

  const { columns, checks, indexes, foreignKeys } = catalog;
  const views = catalog.tables.filter((row) => row.type === "V " && row.definition === null);
  const hidden = namesOf([
    ...columns.filter((row) => row.default_object_id && !row.default_sql && !row.bound_default),
    ...columns.filter((row) => row.is_computed && row.expression === null),
    ...checks.filter((row) => row.definition === null),
    ...indexes.filter((row) => row.has_filter && row.filter_definition === null),
    ...views.map(({ table_id }) => ({ table_id })),
  ]);
  // One warning for all: for a login that may only read, these are all the defaults there are.
  if (hidden.length > 0) {
    const rest = hidden.length > namesShown ? ` and ${hidden.length - namesShown} more` : "";
    warn(
      "missing-privileges",
      `The SQL of ${hidden.slice(0, namesShown).join(", ")}${rest} is left out: the login lacks VIEW DEFINITION, or it is encrypted.`,
    );
  }
  for (const name of namesOf(foreignKeys.filter((row) => row.target_column === null))) {
    warn(
      "missing-privileges",
      `The foreign key ${name} is left out: the login may not see what it references.`,
    );
  }
  for (const name of namesOf(columns.filter((row) => row.encryption_type))) {
    warn(
      "encrypted-column",
      `${name} is Always Encrypted: without its key, the driver gives bytes.`,
    );
  }
  const empty = [...tables.values()].filter((table) => table.columns.length === 0);
  for (const name of empty.map((table) => displayName(table, "mssql")).sort()) {
    warn("no-columns", `${quoted(name)} is left out: it has no columns of its own.`);
  }
}
