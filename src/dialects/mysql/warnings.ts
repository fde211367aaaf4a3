import { indexBy, sortBy } from "../../support/collections";
import { quoted, type Warn } from "../../support/problems";
import { mayHaveLostDefault, mayHaveLostLabels } from "./exact-text";
import type { Catalog } from "./read-catalog";
import { tableKeyOf, type TableKeyed } from "./session";

/** The server leaves out what it cannot or may not show, and raises no error. */
export function warnOfGaps(catalog: Catalog, warn: Warn): void {
  for (const schema of catalog.restricted.toSorted()) {
    warn(
      "missing-privileges",
      `The account lacks SELECT on the whole database ${quoted(schema)}, so tables, columns and keys may be missing.`,
    );
  }
  const label = ({ schema, table }: TableKeyed, ...rest: string[]): string =>
    quoted([...(schema === catalog.database ? [] : [schema]), table, ...rest].join("."));

  const readable = new Set(catalog.columns.map(tableKeyOf));
  const unreadable = catalog.tables.filter((row) => !readable.has(tableKeyOf(row)));
  for (const row of sortBy(unreadable, tableKeyOf)) {
    const cause =
      row.type === "VIEW"
        ? "the view uses something that is gone, or that its definer may not read"
        : "the server lists none of its columns";
    warn("unreadable-table", `${label(row)} is left out: ${cause}.`);
  }

  const probed = indexBy(catalog.exactText, ({ column }) => column);
  const views = new Set(catalog.views.map(tableKeyOf));
  const doubtful = catalog.columns.flatMap((row) => {
    const exact = probed.get(row);
    if (mayHaveLostLabels(row) && !exact?.labels) return `the labels of ${label(row, row.name)}`;
    const hasMark = row.default?.includes("?") && mayHaveLostDefault(row, catalog.server);
    const isDoubtful = hasMark && !exact?.default && !views.has(tableKeyOf(row));
    return isDoubtful ? `the default of ${label(row, row.name)}` : [];
  });
  for (const place of doubtful.sort()) {
    warn(
      "unreadable-label",
      `A "?" in ${place} may stand for an emoji, which the server's catalog cannot show.`,
    );
  }
}
