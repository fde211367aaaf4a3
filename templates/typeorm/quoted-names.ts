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
      // SQLite is rebuilt under this name.
      `temporary_${tableName}`,
      ...columns.flatMap((column) => [column.databaseName, column.primaryKeyConstraintName]),
      ...[...indices, ...uniques, ...checks, ...foreignKeys].map(({ name }) => name),
    ];
    for (const name of all) if (name?.includes(quote) || name?.includes("'")) names.add(name);
    if (names.size === 0 || known.has(driver)) return;
    known.set(driver, names);

    const escape = (name: string): string => quote + name.split(quote).join(quote + quote) + quote;
    const mended = (sql: string): string =>
      [...names].reduce((text, name) => {
        const parts = text.split(escape(name));
        return parts
          .map((it) => it.split(quote + name + quote).join(escape(name)))
          .join(escape(name));
      }, sql);
    if (driver.escape(quote) !== escape(quote))
      patch(driver, "escape", (_, proceed, name: string) => proceed(escape(name).slice(1, -1)));
    patch(driver, "createQueryRunner", (_, proceed: () => QueryRunner) => {
      const runner = proceed();
      if (runners.has(runner)) return runner;
      runners.add(runner);
      patch(runner, "executeQueries", (__, execute, ...lists: { query: string }[][]) => {
        for (const statement of lists.flat()) statement.query = mended(statement.query);
        return execute();
      });
      // So it does where it reads a table's definition.
      patch(runner, "query", (__, query, sql: string, ...rest: unknown[]) => {
        const pasted = /'"' \|\| "?table_\w+"? \|\| '"\."' [^)]*'"'(?=\)::regclass)/g;
        const read = sql
          .replace(/(?<=^PRAGMA index_info\(").*(?="\)$)/s, (name) => escape(name).slice(1, -1))
          .replace(pasted, "format('%I.%I', table_schema, table_name)")
          .replace(/(?<="column_name" ?= ?').*?(?='( AND|$))/, (name) =>
            names.has(name) ? name.replace(/'/g, "''") : name,
          );
        return query(read, ...rest);
      });
      if ("loadPragmaRecords" in runner)
        patch(runner, "loadPragmaRecords", (__, load, name: string, pragma: string) =>
          load(escape(name).slice(1, -1), pragma),
        );
      return runner;
    });
  });
}
