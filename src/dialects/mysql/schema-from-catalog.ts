import { keyOf } from "../../schema/names";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { ForeignKey, Index, Key, ReferentialAction, Schema, Table } from "../../schema/types";
import { compact, groupBy } from "../../support/collections";
import { readSql, toColumn } from "./columns";
import type { CheckRow, ColumnRow, ForeignKeyRow, IndexRow, TableRow } from "./queries";
import type { Catalog } from "./read-catalog";

export function schemaFromCatalog(catalog: Catalog): Schema {
  const { isMariadb, database } = catalog;
  const columnsOf = byTable(catalog.columns);
  const indexesOf = byTable(catalog.indexes);
  const foreignKeysOf = byTable(catalog.foreignKeys);
  const actionsOf = byTable(catalog.actions);
  const checksOf = byTable(catalog.checks);
  const viewsOf = byTable(catalog.views);
  const schemaName = (name: string): string => (name === database ? "" : name);

  function toForeignKey([first, ...rest]: [ForeignKeyRow, ...ForeignKeyRow[]]): ForeignKey {
    const actions = actionsOf(first).find((row) => row.name === first.name);
    return {
      name: first.name,
      columns: [first, ...rest].map((row) => row.column),
      references: { schema: schemaName(first.target_schema), name: first.target_table },
      referencedColumns: [first, ...rest].map((row) => row.target_column),
      onDelete: toAction(actions?.on_delete),
      onUpdate: toAction(actions?.on_update),
    };
  }

  function toTable(table: TableRow): Table {
    const isView = table.type === "VIEW";
    const columns = inOrder(columnsOf(table));
    const jsonChecks = checksOf(table).filter((check) => isMariadb && isJsonCheck(check, columns));
    const defaultCollation = catalog.schemas.find((row) => row.schema === table.schema)?.collation;
    const indexes = byName(indexesOf(table)).map((rows) => toIndex(rows, isMariadb));
    const primary = indexes.find((index) => index.name === "PRIMARY");
    const secondary = indexes.filter((index) => index !== primary);
    const definition = viewsOf(table)[0]?.definition;
    return compact({
      schema: schemaName(table.schema),
      name: table.table,
      kind: isView ? "view" : "table",
      columns: columns.map((row) => {
        const isJson = jsonChecks.some((check) => check.name === row.name);
        return toColumn(row, { isMariadb, isView, isJson, defaultCollation });
      }),
      primaryKey: primary && { columns: toKey(primary).columns },
      uniques: secondary.filter(isUniqueKey).map(toKey),
      foreignKeys: byName(foreignKeysOf(table)).map(toForeignKey),
      indexes: secondary.filter((index) => !isUniqueKey(index)),
      checks: checksOf(table)
        .filter((check) => !jsonChecks.includes(check))
        .map(({ name, condition, enforced }) => {
          const notValidated = enforced === "NO" || undefined;
          return compact({ name, sql: readSql(condition, isMariadb), notValidated });
        }),
      comment: isView ? undefined : table.comment || undefined,
      definition: definition ? withoutDatabase(definition, database) : undefined,
    });
  }

  return {
    dialect: "mysql",
    tables: catalog.tables.map(toTable),
    enums: [],
    domains: [],
    mixins: [],
  };
}

type TableKeyed = Pick<TableRow, "schema" | "table">;

function byTable<Row extends TableKeyed>(rows: readonly Row[]): (table: TableKeyed) => Row[] {
  const key = ({ schema, table }: TableKeyed): string => keyOf({ schema, name: table });
  const groups = groupBy(rows, key);
  return (table) => groups.get(key(table)) ?? [];
}

function inOrder<Row extends { position: number }>(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => a.position - b.position);
}

function byName<Row extends { name: string; position: number }>(rows: Row[]): [Row, ...Row[]][] {
  return [...groupBy(inOrder(rows), (row) => row.name).values()] as [Row, ...Row[]][];
}

function isJsonCheck({ name, condition }: CheckRow, columns: readonly ColumnRow[]): boolean {
  return (
    condition === `json_valid(\`${name.replaceAll("`", "``")}\`)` &&
    columns.some((column) => column.name === name && column.type === "longtext")
  );
}

function toAction(rule = "NO ACTION"): ReferentialAction {
  return rule.toLowerCase() as ReferentialAction;
}

function toIndex(rows: [IndexRow, ...IndexRow[]], isMariadb: boolean): Index {
  const method = rows[0].method.toLowerCase();
  return compact({
    name: rows[0].name,
    parts: rows.map((row) =>
      compact({
        column: row.column ?? undefined,
        expression: row.expression === null ? undefined : readSql(row.expression, isMariadb),
        descending: row.direction === "D" || undefined,
        length: method === "spatial" ? undefined : (row.length ?? undefined),
      }),
    ),
    unique: Number(rows[0].non_unique) === 0 || undefined,
    method: method === "btree" ? undefined : method,
  });
}

/** MySQL does not tell a unique constraint from a unique index: a plain one is a constraint. */
function isUniqueKey({ unique, parts }: Index): boolean {
  return !!unique && parts.every((part) => !part.expression && !part.length && !part.descending);
}

function toKey({ name, parts }: Index): Key {
  return { name, columns: parts.flatMap((part) => part.column ?? []) };
}

/** The server qualifies every table in a view, and the database's name differs by machine. */
function withoutDatabase(sql: string, database: string | null): string {
  const tokens = tokenize(sql, "mysql");
  let result = "";
  let copied = 0;
  for (const [index, token] of tokens.entries()) {
    const dot = tokens[index + 1];
    if (token.type !== "name" || token.value !== database || !dot || !isToken(dot, ".")) continue;
    // `db`.`table`.`column` anywhere, or `db`.`table` as a source. Else it is `table`.`column`.
    const before = tokens.slice(Math.max(0, index - 64), index).findLast((at) => !isToken(at, "("));
    const isSource = isToken(before, "from") || isToken(before, "join");
    if (isToken(before, ".") || !(isSource || isToken(tokens[index + 3], "."))) continue;
    result += sql.slice(copied, token.start);
    copied = dot.end;
  }
  return result + sql.slice(copied);
}
