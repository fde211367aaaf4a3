// MikroORM replaces a view whose definition it cannot find, so its schema generator skips those. In
// SQLite it finds one only behind a name of one word that is not in square brackets.
// Needed for MikroORM 7.
import type { Model } from "../../../model/types";
import { tokenize } from "../../../schema/sql-tokens";
import type { Table } from "../../../schema/types";

export function unreadableViews({ dialect, schema }: Model): Table[] {
  const views = schema.tables.filter(({ kind }) => kind !== "table");
  const hasBrackets =
    dialect === "sqlite" &&
    views.some(({ definition = "" }) =>
      tokenize(definition, dialect).some(({ start }) => definition[start] === "["),
    );
  return views.filter(
    ({ name, definition }) =>
      definition === undefined || hasBrackets || (dialect === "sqlite" && !/^\w+$/.test(name)),
  );
}
