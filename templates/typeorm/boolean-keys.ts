// MySQL and SQLite keep any number in a boolean. As part of a key, `true` would not find a 2 again.
import type { Driver } from "./engines";
import { refuse } from "./codecs";
import { patch } from "./internals";
import { forEachMarked, isKeyless, type Column } from "./marks";

export function booleanKeys(): void {
  const keys = new WeakSet<Column>();
  const drivers = new WeakSet<Driver>();
  forEachMarked((entity) => {
    const linked = entity.relationsWithJoinColumns
      .flatMap(({ joinColumns }) => joinColumns)
      .flatMap((join) => [join, join.referencedColumn ?? []].flat())
      // A column that several keys share is a copy in all but one.
      .map((it) => it.entityMetadata.findColumnWithDatabaseName(it.databaseName) ?? it);
    for (const column of [...(isKeyless(entity) ? [] : entity.primaryColumns), ...linked])
      if (column.type === "boolean") keys.add(column);
    const { driver } = entity.connection;
    if (drivers.has(driver)) return;
    drivers.add(driver);
    patch(driver, "prepareHydratedValue", (_, proceed, raw: unknown, column: Column) =>
      keys.has(column) && typeof raw === "number" && raw !== 0 && raw !== 1
        ? refuse(column, `${raw}, which is no boolean`)
        : proceed(),
    );
  });
}
