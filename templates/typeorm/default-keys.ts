// Without RETURNING, TypeORM cannot learn a key that a default supplies. So that is asked for first.
import { InsertQueryBuilder, type ObjectLiteral } from "typeorm";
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
    for (const column of isKeyless(entity) ? entity.columns : entity.primaryColumns)
      for (const values of query["getValueSets"]()) await supply([column], values, query);
    return proceed();
  });
}

type Query = InsertQueryBuilder<ObjectLiteral>;
/** A column, and then those whose expressions wait for it. */
type Chain = [Column, ...Column[]];

async function supply(chain: Chain, values: ObjectLiteral, query: Query): Promise<void> {
  const [column] = chain;
  const { connection } = column.entityMetadata;
  const { driver } = connection;
  // Version 0.3 would take any SQL with "now" in it for the time.
  const sql =
    typeof column.default === "function" ? column.default() : driver.normalizeDefault(column);
  if (sql === undefined || column.getEntityValue(values) !== undefined) return;
  const select = await selectOf(asStored(sql, column), chain, values, query);
  const [{ value }] = await connection.query(select, [], query["queryRunner"]);
  const loaded: unknown = driver.prepareHydratedValue(typed(value, column), column);
  // JSON's null would be stored as SQL's.
  if (loaded === null && column.isNullable) return;
  column.setEntityValue(values, loaded);
  // This is where TypeORM keeps the UUIDs that it makes, to hand them to the object.
  const at = query["getValueSets"]().indexOf(values);
  (query.expressionMap.locallyGenerated[at] ??= {})[column.propertyName] =
    column.getEntityValue(values);
}

/** In MySQL, an expression may use the row's other columns, which may have defaults or be computed. */
async function selectOf(
  sql: string,
  chain: Chain,
  values: ObjectLiteral,
  query: Query,
): Promise<string> {
  const { columns, tableName, connection } = chain[0].entityMetadata;
  const { driver } = connection;
  const tokens = sql.match(/'(?:\\.|[^'\\])*'|(?:`[^`]*`)+|[\p{L}\d_$]+\(?/gu) ?? [];
  const names = tokens.map((at) => at.replace(/^`|`$|`(`)/g, "$1").toLowerCase());
  const cells: string[] = [];
  for (const used of isMysql(driver) ? columns : []) {
    if (chain.includes(used) || !names.includes(used.databaseName.toLowerCase())) continue;
    await supply([used, ...chain], values, query);
    const cell = used.asExpression
      ? `(${await selectOf(used.asExpression, [used, ...chain], values, query)})`
      : literalOf(used, values);
    cells.push(`${cell} AS ${driver.escape(used.databaseName)}`);
  }
  // The table's name lets the driver's result be read as exactly as the table's.
  const source = `(SELECT ${cells.join(", ") || "1"}) AS ${driver.escape(tableName)}`;
  return `SELECT ${sql} AS ${driver.escape("value")} FROM ${source}`;
}

/** With a long number as text, MySQL would reckon in doubles. */
function literalOf(column: Column, values: ObjectLiteral): string {
  const { driver } = column.entityMetadata.connection;
  const stored: unknown = driver.preparePersistentValue(column.getEntityValue(values), column);
  const sql: string = Object(driver).mysql.escape(stored);
  const isLong = /bigint|decimal/.test(String(column.type));
  return isLong ? `CAST(${sql} AS DECIMAL(65, ${column.scale ?? 0}))` : sql;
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
