// TypeORM pastes a name between quotes as it stands: 0.3 everywhere, and 1.x in most of its DDL.
import type { QueryRunner } from "typeorm";
import { patch } from "./internals";
import { forEachMarked } from "./marks";

export function quotedNames(): void {
  const runners = new WeakSet<QueryRunner>();
  const known = new WeakMap<object, Set<string>>();
  forEachMarked((entity) => {
    const { tableName, columns, indices, uniques, checks, foreignKeys } = entity;
    const { driver } = entity.connection;
    const quote = driver.escape("").charAt(0);
    const names = known.get(driver) ?? new Set<string>();
    const all = [
      tableName,
      ...columns.flatMap((column) => [column.databaseName, column.primaryKeyConstraintName]),
      ...[...indices, ...uniques, ...checks, ...foreignKeys].map(({ name }) => name),
    ];
    for (const name of all) if (name?.includes(quote)) names.add(name);
    if (names.size === 0 || known.has(driver)) return;
    known.set(driver, names);

    const escape = (name: string): string => quote + name.split(quote).join(quote + quote) + quote;
    if (driver.escape(quote) !== escape(quote))
      patch(driver, "escape", (_, proceed, name: string) => proceed(escape(name).slice(1, -1)));
    patch(driver, "createQueryRunner", (_, proceed: () => QueryRunner) => {
      const runner = proceed();
      if (runners.has(runner)) return runner;
      runners.add(runner);
      patch(runner, "executeQueries", (__, execute, ...lists: { query: string }[][]) => {
        for (const statement of lists.flat()) {
          for (const name of names) {
            const parts = statement.query.split(escape(name));
            const mended = parts.map((part) => part.split(quote + name + quote).join(escape(name)));
            statement.query = mended.join(escape(name));
          }
        }
        return execute();
      });
      return runner;
    });
  });
}
