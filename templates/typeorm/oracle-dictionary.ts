// For `@Reconcile()`: what TypeORM misreads or leaves out of Oracle's dictionary.
import {
  TableCheck,
  TableUnique,
  type EntityMetadata,
  type QueryRunner,
  type Table,
} from "typeorm";

type Row<Name extends string> = Record<Name, string>;

export async function oracleColumns(
  table: Table,
  entity: EntityMetadata,
  runner: QueryRunner,
): Promise<void> {
  const rows: Row<"COLUMN_NAME" | "DATA_TYPE" | "CHAR_LENGTH" | "CHAR_USED" | "HIDDEN_COLUMN">[] =
    await runner.query(
      `SELECT COLUMN_NAME, DATA_TYPE, CHAR_LENGTH, CHAR_USED, HIDDEN_COLUMN FROM ALL_TAB_COLS
       WHERE OWNER = :1 AND TABLE_NAME = :2`,
      [table.schema, entity.tableName],
    );
  for (const row of rows) {
    const column = table.findColumnByName(row.COLUMN_NAME);
    if (!column) continue;
    const { type } = column;
    // Oracle stores XML and objects in columns of its own.
    if (row.HIDDEN_COLUMN === "YES" && /^SYS_(NC|C\d)/.test(column.name))
      table.removeColumn(column);
    if (type === "xmltype" && !entity.findColumnWithDatabaseName(column.name)?.asExpression) {
      Object.assign(column, { generatedType: undefined, asExpression: undefined });
    }
    if (row.CHAR_USED === "C" && !type.startsWith("n")) column.length = `${row.CHAR_LENGTH} CHAR`;
    if (type.startsWith("interval")) {
      column.type = row.DATA_TYPE.toLowerCase().replace(/\(2\)(?= to)|\(6\)$/g, "");
    }
    // An INTEGER has a scale, but no precision.
    if (type === "number" && column.scale !== undefined) column.precision ??= 38;
    if (typeof column.default === "string") {
      // The empty string is NULL, and a sequence is reported with its owner.
      const sql = column.default
        .replace(/^n?''$/i, "")
        .split(`"${table.schema}".`)
        .join("");
      column.default = sql || undefined;
    }
  }
}

/** TypeORM reads only the keys and checks that a user has named. */
export async function oracleKeys(
  table: Table,
  entity: EntityMetadata,
  runner: QueryRunner,
): Promise<void> {
  const rows: Row<"CONSTRAINT_NAME" | "CONSTRAINT_TYPE" | "SEARCH_CONDITION" | "COLUMN_NAME">[] =
    await runner.query(
      `SELECT k.CONSTRAINT_NAME, k.CONSTRAINT_TYPE, k.SEARCH_CONDITION, c.COLUMN_NAME
       FROM ALL_CONSTRAINTS k
       JOIN ALL_CONS_COLUMNS c ON c.OWNER = k.OWNER AND c.CONSTRAINT_NAME = k.CONSTRAINT_NAME
       WHERE k.OWNER = :1 AND k.TABLE_NAME = :2 AND k.GENERATED = 'GENERATED NAME'
         AND (k.STATUS = 'ENABLED' OR k.CONSTRAINT_TYPE <> 'U')`,
      [table.schema, entity.tableName],
    );
  for (const [name, row] of new Map(rows.map((it) => [it.CONSTRAINT_NAME, it]))) {
    const { CONSTRAINT_TYPE: kind, SEARCH_CONDITION: expression } = row;
    const columnNames = rows
      .filter((it) => it.CONSTRAINT_NAME === name)
      .map((it) => it.COLUMN_NAME);
    const columns = table.columns.filter((column) => columnNames.includes(column.name));
    const [first] = columns;
    if (!first) continue;
    if (kind === "P") {
      for (const column of columns)
        Object.assign(column, { isPrimary: true, primaryKeyConstraintName: name });
    } else if (kind === "U") {
      table.uniques.push(new TableUnique({ name, columnNames }));
      if (columns.length === 1) first.isUnique = true;
    } else if (kind === "C" && (first.isNullable || expression !== `"${first.name}" IS NOT NULL`)) {
      table.checks.push(new TableCheck({ name, columnNames, expression }));
    }
  }
}
