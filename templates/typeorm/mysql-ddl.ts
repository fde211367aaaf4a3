// The parts of a table that TypeORM writes in a way that MySQL refuses.
import type { EntityMetadata, QueryRunner, Table, TableColumn, TableForeignKey } from "typeorm";
import { patch } from "./internals";
import { withMetadata } from "./metadata";

interface Statement {
  query: string;
}

interface Corrections {
  /** The primary key's columns, where that is not their order in the table. */
  readonly keyOrder?: readonly string[];
}

/** Lets TypeORM create this table. */
export function Creatable(corrections: Corrections = {}): ClassDecorator {
  return (target) =>
    withMetadata(target, (entity) =>
      patch(entity.connection.driver, "createQueryRunner", (_, proceed: () => QueryRunner) => {
        const runner = proceed();
        correct(runner, entity, corrections);
        return runner;
      }),
    );
}

function correct(runner: QueryRunner, entity: EntityMetadata, { keyOrder }: Corrections): void {
  const { driver } = entity.connection;
  const text = (value: string): string => `'${value.replace(/['\\]/g, "$&$&")}'`;

  // Labels and UNSIGNED belong to the type, and come before a collation or an expression.
  patch(
    runner,
    "buildCreateColumnSql",
    (_, proceed: (...args: unknown[]) => string, column: TableColumn, ...rest: unknown[]) => {
      const { name, enum: labels, unsigned } = column;
      if (!entity.findColumnWithDatabaseName(name) || !(labels || unsigned)) return proceed();
      const type = labels
        ? `${column.type}(${labels.map(text)})`
        : `${driver.createFullType(column)} UNSIGNED`;
      return proceed(
        {
          ...Object(column),
          type,
          enum: undefined,
          unsigned: false,
          precision: undefined,
          length: "",
          width: undefined,
        },
        ...rest,
      );
    },
  );

  patch(runner, "createTableSql", (_, proceed: () => Statement, table: Table) => {
    const statement = proceed();
    if (driver.parseTableName(table).tableName !== entity.tableName) return statement;
    const list = (names: readonly string[]): string =>
      `PRIMARY KEY (${names.map((name) => `\`${name}\``).join(", ")})`;
    const key = table.primaryColumns.map(({ name }) => name);
    statement.query = statement.query
      .replace(` COMMENT="${table.comment}"`, () => ` COMMENT=${text(table.comment ?? "")}`)
      .replace(list(key), () => list(keyOrder ?? key));
    return statement;
  });

  // A foreign key to this table must list its columns in the order of a key.
  patch(runner, "createForeignKeySql", (_, proceed, table: Table, key: TableForeignKey) => {
    const { referencedColumnNames: targets, columnNames } = key;
    const uniques = entity.indices.filter(({ isUnique }) => isUnique).map(({ columns }) => columns);
    const order = [entity.primaryColumns, ...uniques]
      .map((columns, at) => (at === 0 && keyOrder) || columns.map((it) => it.databaseName))
      .find(
        (names) => names.length === targets.length && names.every((it) => targets.includes(it)),
      );
    if (!order || driver.parseTableName(key).tableName !== entity.tableName) return proceed();
    const sources = order.map((name) => columnNames[targets.indexOf(name)]);
    return proceed(
      table,
      Object.assign(key.clone(), { columnNames: sources, referencedColumnNames: order }),
    );
  });

  // A zero date is refused as a default, also in a later change to the table, unless this is off.
  if (!entity.columns.some((column) => /^\d{4}-(00|\d\d-00)/.test(String(column.default)))) return;
  patch(runner, "executeQueries", (_, proceed, ...lists: (Statement | Statement[])[]) => {
    const lenient = lists.map((list) => {
      const statements = [list].flat();
      if (!statements.some(({ query }) => query.includes(driver.escape(entity.tableName))))
        return list;
      const mode = "REPLACE(REPLACE(@@sql_mode, 'NO_ZERO_DATE', ''), 'NO_ZERO_IN_DATE', '')";
      const [off, on] = [`SET @mode = @@sql_mode, sql_mode = ${mode}`, "SET sql_mode = @mode"];
      // The statements that undo a change run in reverse.
      const [first, last] = list === lists[0] ? [off, on] : [on, off];
      return statements[0]?.query === first
        ? list
        : [{ query: first }, ...statements, { query: last }];
    });
    return proceed(...lenient);
  });
}
