// TypeORM hands what the database gave new rows to their objects by position. That gives an object
// another row's key if a row was there already, brought its own id, or is read back in another order.
import {
  InsertQueryBuilder,
  InsertResult,
  type EntityManager,
  type EntityMetadata,
  type ObjectLiteral,
  type QueryResult,
} from "typeorm";
import { ReturningResultsEntityUpdator } from "typeorm/query-builder/ReturningResultsEntityUpdator.js";
import { isMysql, isSqlite } from "./engines";
import { textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked, type Column } from "./marks";
import { groupBy } from "./row-keys";

export function insertedRows(): void {
  // The numbered rows go last, where no given id can come between them.
  patch(InsertQueryBuilder.prototype, "execute", async (query, proceed: () => Promise<unknown>) => {
    const { mainAlias, valuesSet: rows, onUpdate, onIgnore } = query.expressionMap;
    const column = mainAlias?.hasMetadata ? counterOf(mainAlias.metadata) : undefined;
    if (!column || !Array.isArray(rows) || onUpdate || onIgnore) return proceed();
    if (column.entityMetadata.connection.driver.isReturningSqlSupported("insert")) return proceed();
    const sorted = [...rows].sort((a, b) => +isGiven(b, column) - +isGiven(a, column));
    if (sorted.every((row, at) => row === rows[at])) return proceed();
    query.expressionMap.valuesSet = sorted;
    const result = (await proceed()) as InsertResult;
    const places = new Map(sorted.map((row, at) => [row, at]));
    for (const list of ["identifiers", "generatedMaps"] as const)
      result[list] = rows.flatMap((row) => result[list][places.get(row) ?? -1] ?? []);
    return result;
  });

  const counts = new WeakMap<InsertResult, number | undefined>();
  patch(InsertResult, "from", (_, proceed: () => InsertResult, { affected }: QueryResult) => {
    const result = proceed();
    counts.set(result, affected);
    return result;
  });

  const { prototype } = ReturningResultsEntityUpdator;
  patch(
    prototype,
    "insert",
    async (self, proceed, result: InsertResult, objects: ObjectLiteral[]) => {
      expectInternals(self, "expressionMap", "queryRunner");
      const { mainAlias, onUpdate, onIgnore } = self["expressionMap"];
      const entity = mainAlias?.metadata;
      if (!entity || !isMarked(entity) || isKeyless(entity)) return proceed();
      const { raw } = result;
      // Where a table ignores a row, SQLite gives the number of some earlier one.
      const isShort =
        isSqlite(entity.connection.driver) && Number(counts.get(result)) < objects.length;
      if (isShort && objects.length === 1 && !onUpdate && !onIgnore) {
        result.generatedMaps.push({});
        return void result.identifiers.push(entity.getEntityIdMap(objects[0]) ?? {});
      }
      const mayExist = Boolean(onUpdate || onIgnore || isShort);
      const keys = objects.map((it) =>
        mayExist ? keyGivenBy(it, entity, onUpdate?.conflict) : undefined,
      );
      const isSure = Array.isArray(raw)
        ? raw.length === objects.length
        : objects.length === 1 && !keys[0] && !isShort;
      if (isSure || entity.getInsertionReturningColumns().length === 0) return proceed();

      const [counter, { manager }] = [counterOf(entity), self["queryRunner"]];
      const hasIds = !Array.isArray(raw) && !keys.some(Boolean) && !isShort;
      const searches = objects.map((object, at) => {
        const isNumbered = counter && hasIds && !isGiven(object, counter);
        if (isNumbered)
          Object.assign(
            object,
            entity.connection.driver.createGeneratedMap(entity, raw, at, objects.length),
          );
        return { object, key: keys[at] ?? keyGivenBy(object, entity, []) };
      });
      const rows = await rowsOf(searches, entity, manager);
      for (const object of objects) {
        const learnt = entity.getInsertionReturningColumns().flatMap((column) => {
          const value: unknown = rows.get(object)?.[column.propertyName];
          return value === undefined ? [] : [[column.propertyName, value]];
        });
        Object.assign(object, Object.fromEntries(learnt));
        result.generatedMaps.push(Object.fromEntries(learnt));
        result.identifiers.push(entity.getEntityIdMap(object) ?? {});
      }
      return undefined;
    },
  );
}

export function counterOf(entity: EntityMetadata | undefined): Column | undefined {
  const columns = entity && isMarked(entity) ? entity.columns : [];
  return columns.find(({ generationStrategy }) => generationStrategy === "increment");
}

/** MySQL numbers a row that it is given 0 for, too. */
export function isGiven(row: ObjectLiteral, column: Column): boolean {
  const id: unknown = column.getEntityValue(row) ?? null;
  return id !== null && (Number(id) !== 0 || !isMysql(column.entityMetadata.connection.driver));
}

/** The first unique key for which the object has all values: that of the conflict, or any. */
function keyGivenBy(
  object: ObjectLiteral,
  entity: EntityMetadata,
  conflict: unknown,
): Column[] | undefined {
  const named = [conflict]
    .flat()
    .flatMap((name) => entity.findColumnWithDatabaseName(String(name)) ?? []);
  const unique = [...entity.uniques, ...entity.indices.filter((it) => it.isUnique && !it.where)];
  const isPlain = (value: unknown): boolean =>
    value !== undefined && value !== null && typeof value !== "function";
  return [named, entity.primaryColumns, ...unique.map(({ columns }) => columns)].find(
    (key) => key.length > 0 && key.every((column) => isPlain(column.getEntityValue(object))),
  );
}

interface Search {
  object: ObjectLiteral;
  key: Column[] | undefined;
}

async function rowsOf(
  searches: Search[],
  entity: EntityMetadata,
  manager: EntityManager,
): Promise<Map<object, ObjectLiteral | undefined>> {
  const valuesOf = (object: ObjectLiteral, key: Column[] = []): ObjectLiteral =>
    Object.fromEntries(key.map((column) => [column.propertyName, column.getEntityValue(object)]));
  const find = (some: Search[]): Promise<ObjectLiteral[]> => {
    const where = some.map(({ object, key }) => valuesOf(object, key));
    const options = { where, withDeleted: true, loadEagerRelations: false };
    return manager
      .createQueryBuilder(entity.target, "row")
      .callListeners(false)
      .setFindOptions(options)
      .getMany();
  };
  const rows = new Map<object, ObjectLiteral | undefined>();
  const groups = groupBy(
    searches.filter(({ key }) => key),
    ({ key }) => String(key?.map((it) => it.propertyName)),
  );
  for (const group of groups.values()) {
    while (group.length > 0) {
      const some = group.splice(0, 200);
      const found = groupBy(await find(some), (row) => textOf(valuesOf(row, some[0]?.key)));
      // The database may spell a key otherwise.
      for (const search of some) {
        const [row] =
          found.get(textOf(valuesOf(search.object, search.key))) ?? (await find([search]));
        rows.set(search.object, row);
      }
    }
  }
  return rows;
}
