// TypeORM compares a table with its entity by spelling, and reads some of it back only from DDL
// that it wrote itself. These decorators correct that reading, for the tables that carry them.
// Whatever really differs is still reported.
import {
  TableCheck,
  type EntityMetadata,
  type QueryRunner,
  type Table,
  type TableColumn,
} from "typeorm";
import { isMysql, isPostgres, isSqlite, type Driver } from "./engines";
import { expectInternals } from "./internals";
import { undottedPath, withMetadata } from "./metadata";
import { narrow, respelled } from "./same-default";

type Column = EntityMetadata["columns"][number];
/** Amends a table as TypeORM has read it. */
type Correction = (table: Table, entity: EntityMetadata, runner: QueryRunner) => unknown;

interface Reconciled {
  /** By table name. */
  readonly entities: Map<string, EntityMetadata[]>;
  readonly corrections: Map<EntityMetadata, Correction[]>;
  readonly columns: Set<object>;
  readonly types: Map<object, string>;
}

const byDriver = new WeakMap<Driver, Reconciled>();

/** Lets TypeORM recognize this table as the database has it. */
export function Reconcile(...own: Correction[]): ClassDecorator {
  return (target) =>
    onceBuilt(target, (entity, { entities, corrections, columns }, driver) => {
      corrections.set(entity, own);
      entities.set(entity.tableName, [...(entities.get(entity.tableName) ?? []), entity]);
      for (const column of entity.columns) {
        columns.add(column);
        if (isMysql(driver) && column.type === "boolean") declareType(column, "tinyint(1)", driver);
      }
    });
}

/** The column's real type, where TypeORM has no name for it. The table needs `@Reconcile()`. */
export function DatabaseType(spelling: string): PropertyDecorator {
  return (prototype, property) =>
    onceBuilt(prototype.constructor, (entity, _, driver) => {
      const column = entity.columns.find(({ propertyName }) => propertyName === property);
      if (column) declareType(column, spelling, driver);
    });
}

/** For a table with a dot in its name, where TypeORM would see a schema and a table. */
export function DottedName(): ClassDecorator {
  return (target) =>
    onceBuilt(target, (entity) => {
      entity.tablePath = undottedPath(entity);
    });
}

function onceBuilt(
  target: object,
  use: (entity: EntityMetadata, state: Reconciled, driver: Driver) => void,
): void {
  withMetadata(target, (entity) => {
    const { driver } = entity.connection;
    use(entity, byDriver.get(driver) ?? install(driver), driver);
  });
}

function declareType(column: Column, spelling: string, driver: Driver): void {
  byDriver.get(driver)?.types.set(column, spelling);
  const supported: unknown[] = driver.supportedDataTypes;
  if (!supported.includes(spelling)) supported.push(spelling);
}

function install(driver: Driver): Reconciled {
  expectInternals(driver, "normalizeType", "normalizeDefault", "escape", "createQueryRunner");
  const state: Reconciled = {
    entities: new Map(),
    corrections: new Map(),
    columns: new Set(),
    types: new Map(),
  };
  byDriver.set(driver, state);

  const normalizeType = driver.normalizeType.bind(driver);
  driver.normalizeType = (column) => state.types.get(column) ?? normalizeType(column);

  // No name holds a NUL, so `@DottedName()` has it stand for a dot until the name is quoted.
  const escape = driver.escape.bind(driver);
  driver.escape = (name) => escape(name).split("\0").join(".");

  // TypeORM would turn CURRENT_TIMESTAMP into now(), and in 0.3 whatever holds either word.
  const normalizeDefault = driver.normalizeDefault.bind(driver);
  driver.normalizeDefault = (column) => {
    const isSql = state.columns.has(column) && typeof column.default === "function";
    const sql = isSql ? (column.default as () => string)() : undefined;
    return sql && (isPostgres(driver) || /^[(']/.test(sql)) ? sql : normalizeDefault(column);
  };

  const createQueryRunner = driver.createQueryRunner.bind(driver);
  driver.createQueryRunner = (mode) => {
    const runner = createQueryRunner(mode);
    // SQLite hands out the same runner each time.
    if (!Object.prototype.hasOwnProperty.call(runner, "getTables")) {
      expectInternals(runner, "getTables", "selectTypeormMetadataSql");
      const getTables = runner.getTables.bind(runner);
      runner.getTables = (paths) => readTables(() => getTables(paths), runner, state);
    }
    return runner;
  };
  return state;
}

async function readTables(
  read: () => Promise<Table[]>,
  runner: QueryRunner,
  state: Reconciled,
): Promise<Table[]> {
  const { driver, metadataTableName } = runner.connection;
  // TypeORM looks computed columns up in a table of its own, and fails where there is none.
  if (!(await runner.hasTable(metadataTableName))) {
    const query = driver.options.type === "oracle" ? "SELECT 1 FROM DUAL" : "SELECT 1";
    Object.assign(runner, { selectTypeormMetadataSql: () => ({ query }) });
  }
  const tables = await read().finally(() => {
    Reflect.deleteProperty(runner, "selectTypeormMetadataSql");
  });

  for (const table of tables) {
    const path = driver.parseTableName(table);
    const entity = state.entities.get(path.tableName)?.find((candidate) => {
      const { schema, database } = driver.parseTableName(candidate);
      return (
        candidate.tableType === "regular" && schema === path.schema && database === path.database
      );
    });
    if (!entity) continue;
    for (const correct of state.corrections.get(entity) ?? []) await correct(table, entity, runner);
    for (const column of entity.columns) {
      const found = table.findColumnByName(column.databaseName);
      if (found) reconcileColumn(found, column, state.types.get(column), driver);
    }
    if (isMysql(driver)) reconcileUniques(table, entity);
    if (isSqlite(driver)) await reconcileConstraints(table, entity, runner);
    // MySQL's reader loses the target of a foreign key that is named like a unique one.
    for (const key of table.foreignKeys.filter((found) => !found.referencedTableName)) {
      const target = entity.foreignKeys.find(({ name }) => name === key.name)?.referencedTablePath;
      if (target) key.referencedTableName = target;
    }
  }
  return tables;
}

function reconcileColumn(
  found: TableColumn,
  column: Column,
  spelling: string | undefined,
  driver: Driver,
): void {
  const { length, precision, scale } = column;
  const type = driver.normalizeType(column);
  // PostgreSQL reports a negative scale in eleven bits, and nothing of an enum without labels.
  if (found.scale !== undefined && found.scale > 1000) found.scale -= 2048;
  if (
    column.enum?.length === 0 &&
    found.type.replace(/.*\.|"/g, "") === column.enumName?.toLowerCase()
  )
    Object.assign(found, { type, enum: [], enumName: column.enumName });
  // It takes a type of another schema for the enum of that name in the table's own.
  if (found.type === "enum" && spelling && spelling.replace(/.*\.|"/g, "") === found.enumName)
    Object.assign(found, { type, enum: undefined, enumName: undefined });
  // It leaves out a size that is the usual one, unless it finds the entity by the table's bare name.
  const usual = driver.dataTypeDefaults?.[type];
  if (found.precision === undefined && usual?.precision === precision)
    Object.assign(found, { precision });
  if (!found.length && String(usual?.length) === length) found.length = length;
  // Of these types, MySQL's reader keeps only the name.
  const isBare = isMysql(driver) && found.type === spelling?.replace(/\(.*/, "");
  if (isBare || spell(found) === spell({ type, length, precision, scale })) {
    Object.assign(found, { type, length, precision, scale });
  }
  if (found.asExpression === "") Object.assign(found, { asExpression: column.asExpression });

  // A type may bring a collation with it.
  if (spelling !== undefined && !column.collation) Object.assign(found, { collation: undefined });

  if (typeof column.default !== "object" || column.default === null)
    found.default = respelled(found.default, driver.normalizeDefault(column), driver);
  // A serial's sequence keeps its name when its table or column is renamed.
  if (column.generationStrategy === "increment" && /^nextval\(/.test(String(found.default))) {
    Object.assign(found, {
      isGenerated: true,
      generationStrategy: "increment",
      default: undefined,
    });
  }
  if (isMysql(driver)) {
    // TypeORM 0.3 compares display widths, which 1.x cannot declare.
    Object.assign(found, { width: undefined, zerofill: false });
    // MariaDB reports the period of a versioned table as computed, and adds its end to every key.
    if (isPeriod(column) && found.generatedType) {
      const plain = { asExpression: undefined, generatedType: undefined, isPrimary: false };
      Object.assign(found, plain, { isNullable: column.isNullable });
    }
    if (found.onUpdate) found.onUpdate = found.onUpdate.replace(/,? INVISIBLE/, "");
    const labels = column.enum?.map(String);
    // MySQL reports no collation for labels that are bytes.
    if (labels && column.collation === "binary") found.collation ??= column.collation;
    if (labels && narrow(String(found.enum)) === narrow(misreadLabels(labels))) found.enum = labels;
  }
  if (isSqlite(driver) && found.isPrimary) {
    // An INTEGER PRIMARY KEY numbers itself, with or without AUTOINCREMENT.
    const { isGenerated, generationStrategy } = column;
    if (found.type === "integer") Object.assign(found, { isGenerated, generationStrategy });
    if (found.isGenerated) found.default = undefined;
    found.isNullable = false;
  }
}

function isPeriod({ type, isInsert, asExpression }: Column): boolean {
  return /timestamp|bigint/.test(String(type)) && !isInsert && asExpression === undefined;
}

/** MySQL's reader also mixes up the indexes that have one name in several tables. */
function reconcileUniques(table: Table, { indices, columns }: EntityMetadata): void {
  const period = columns.filter(isPeriod).map(({ databaseName }) => databaseName);
  for (const found of table.indices.filter(({ isUnique }) => isUnique)) {
    found.columnNames = found.columnNames.filter((name) => !period.includes(name));
    const [name = "", second] = found.columnNames;
    const column = table.findColumnByName(name);
    const isCompared = indices.some((index) => index.name === found.name && index.synchronize);
    if (column && isCompared && second === undefined) column.isUnique = true;
  }
}

/** SQLite reports neither checks nor the names of constraints, so these go by what they say. */
async function reconcileConstraints(
  table: Table,
  entity: EntityMetadata,
  runner: QueryRunner,
): Promise<void> {
  const same = (a: string[], b: string[]): boolean => sortedNames(a) === sortedNames(b);
  const keys = new Set(table.foreignKeys);
  for (const { name, columnNames, referencedTablePath } of entity.foreignKeys) {
    const found = [...keys].find(
      (key) =>
        same(key.columnNames, columnNames) &&
        same([key.referencedTableName], [referencedTablePath]),
    );
    if (found && keys.delete(found)) {
      Object.assign(found, { name, referencedTableName: referencedTablePath });
    }
  }
  for (const { name, columns } of entity.uniques) {
    const names = columns.map(({ databaseName }) => databaseName);
    const found = table.uniques.find(({ columnNames }) => same(columnNames, names));
    if (found) found.name = name;
  }
  const rows: { sql: string }[] = await runner.query(
    "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?",
    [table.name],
  );
  const ddl = rows[0]?.sql.replace(/\s/g, "") ?? "";
  for (const check of entity.checks) {
    const isSeen = table.checks.some(({ name }) => name === check.name);
    if (!isSeen && ddl.includes(`(${check.expression.replace(/\s/g, "")})`))
      table.checks.push(TableCheck.create(check));
  }
}

function sortedNames(names: string[]): string {
  return JSON.stringify(names.map((name) => name.toLowerCase()).sort());
}

function spell(column: {
  type: string;
  length: string;
  precision?: number | null | undefined;
  scale?: number | undefined;
}): string {
  const size = column.length || [column.precision ?? [], column.scale ?? []].flat().join();
  return `${column.type}${size && `(${size})`}`.replace(/\s/g, "").toLowerCase();
}

/** What TypeORM makes of an enum's labels: it splits them at every comma, and leaves them escaped. */
function misreadLabels(labels: string[]): string {
  const parts = labels.flatMap((label) => `'${label.replace(/['\\]/g, "$&$&")}'`.split(","));
  return parts.map((part) => part.slice(1, -1)).join();
}
