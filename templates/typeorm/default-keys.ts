// Without RETURNING, TypeORM cannot learn a key that a default supplies. So that is asked for first.
import { InsertQueryBuilder } from "typeorm";
import { isMysql, isSqlite } from "./engines";
import { remember } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked, type Column } from "./marks";

export function defaultKeys(): void {
  const { prototype } = InsertQueryBuilder;
  expectInternals(prototype, "getValueSets");
  patch(prototype, "execute", async (query, proceed: () => Promise<unknown>) => {
    const { mainAlias, updateEntity, valuesSet } = query.expressionMap;
    if (!mainAlias?.hasMetadata || !isMarked(mainAlias.metadata)) return proceed();
    const entity = mainAlias.metadata;
    const { driver } = entity.connection;
    if (!updateEntity || !valuesSet || driver.isReturningSqlSupported("insert")) return proceed();
    // The table's name lets the driver's result be read as exactly as the table's.
    const alias = driver.escape(entity.tableName);
    for (const column of isKeyless(entity) ? entity.columns : entity.primaryColumns) {
      // Version 0.3 would take any SQL with "now" in it for the time.
      const sql =
        typeof column.default === "function" ? column.default() : driver.normalizeDefault(column);
      if (sql === undefined) continue;
      for (const values of query["getValueSets"]()) {
        if (column.getEntityValue(values) !== undefined) continue;
        const select = `SELECT ${asStored(sql, column)} AS ${driver.escape("value")} FROM (SELECT 1) AS ${alias}`;
        const [{ value }] = await entity.connection.query(select, [], query["queryRunner"]);
        const loaded: unknown = driver.prepareHydratedValue(typed(value, column), column);
        // JSON's null would be stored as SQL's.
        if (loaded === null && column.isNullable) continue;
        column.setEntityValue(values, loaded);
        // This is where TypeORM keeps the UUIDs that it makes, to hand them to the object.
        const at = query["getValueSets"]().indexOf(values);
        (query.expressionMap.locallyGenerated[at] ??= {})[column.propertyName] =
          column.getEntityValue(values);
      }
    }
    return proceed();
  });
}

/** MySQL would round a fraction, and SQLite spell a number as text. The object would have another key. */
function asStored(sql: string, { type, scale = 0, databaseName, entityMetadata }: Column): string {
  const { driver } = entityMetadata.connection;
  if (isSqlite(driver)) {
    // To TypeORM, a column without a type is text too.
    const [table, name] = [entityMetadata.tableName, databaseName].map((it) =>
      it.replace(/'/g, "''"),
    );
    const isText = `SELECT type LIKE '%char%' OR type LIKE '%text%' FROM pragma_table_info('${table}') WHERE name = '${name}'`;
    return `CASE WHEN (${isText}) THEN CAST(${sql} AS TEXT) ELSE ${sql} END`;
  }
  const isExact = /(?<!po)int$|decimal/.test(String(type)) && isMysql(driver);
  return isExact && /^[^'].*[./]/.test(sql) ? `ROUND(${sql}, ${scale})` : sql;
}

/** An expression's value, as the driver would hand it out from the column. */
function typed(value: unknown, { type, entityMetadata }: Column): unknown {
  if (typeof value !== "string" && typeof value !== "number") return value;
  const isTyped = isMysql(entityMetadata.connection.driver);
  const name = String(type);
  if (isTyped && /bigint|decimal|char|text/.test(name)) return String(value);
  if (isTyped && /binary|blob/.test(name)) return Object(globalThis).Buffer.from(String(value));
  if (isTyped && /datetime|timestamp/.test(name))
    return remember(new Date(String(value).replace(" ", "T")), value);
  const isNumber = /(?<!po)int|dec|^num|real|floa|doub|bool|year/.test(name);
  return isNumber && !Number.isNaN(Number(value)) ? Number(value) : value;
}
