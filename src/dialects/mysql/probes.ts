// What MariaDB knows of a column but leaves out of its catalog. No probe reads a row of a table.
import type { ColumnRow } from "./queries";
import type { CatalogRows } from "./read-catalog";
import { quoteName, readWhatIsAllowed, tableKeyOf, type Session } from "./session";

/** The columns of views that arrive as JSON, which the catalog lists as text. */
export function probeJsonColumns(session: Session, rows: CatalogRows): Promise<ColumnRow[]> {
  const definitions = new Map(rows.views.map((row) => [tableKeyOf(row), row.definition]));
  const candidates = rows.columns.filter((row) => {
    const definition = definitions.get(tableKeyOf(row));
    if (definition === undefined || !/^(\w*text|varchar)/.test(row.type)) return false;
    // An account without SHOW VIEW gets no definition.
    return row.type.includes("text") || !definition || definition.includes("json_");
  });
  return readWhatIsAllowed(candidates, async (columns) => {
    const subqueries = columns.map(
      ({ schema, table, name }) =>
        `(SELECT ${quoteName(name)} FROM ${quoteName(schema, table)} LIMIT 0)`,
    );
    const formats = await session.formats(`SELECT ${subqueries.join()} LIMIT 0`);
    return columns.filter((_, index) => formats[index] === "json");
  });
}
