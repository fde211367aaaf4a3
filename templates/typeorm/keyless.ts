// A table without a key is given all its columns as one, so TypeORM takes an edited row for a new
// one. Here a row is found by the values that it was loaded with, and written if it alone has them.
import { IsNull, Not, QueryBuilder, Raw, type EntityMetadata, type ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { isMysql, isSqlite, type Driver } from "./engines";
import { isDate, remember, sourceOf, textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { forEachMarked, isKeyless, isOpaque, type Column } from "./marks";
import { groupBy, keyFrom, keyTexts, otherTexts } from "./row-keys";

const loadedAs = new WeakMap<object, ObjectLiteral>();

export function keyless(): void {
  const transformer = RawSqlResultsToEntityTransformer.prototype;
  patch(transformer, "transformRawResultsGroup", (_, proceed, __: unknown, alias: Alias) => {
    const object = proceed();
    if (object && isGuessed(alias.metadata)) note(object, alias.metadata);
    return object;
  });
  forEachMarked((entity) => {
    if (!isGuessed(entity)) return;
    patch(entity, "getEntityIdMap", (_, proceed, row: object) => loadedAs.get(row) ?? proceed());
    // Without RETURNING, TypeORM would search for the new row.
    patch(entity, "getInsertionReturningColumns", (_, proceed) =>
      entity.connection.driver.isReturningSqlSupported("insert") ? proceed() : [],
    );
  });
  patch(Subject.prototype, "recompute", (subject, proceed) => {
    proceed();
    const { entity, metadata, canBeInserted } = subject;
    if (!entity || !isGuessed(metadata)) return;
    subject.identifier = canBeInserted ? loadedAs.get(entity) : metadata.getEntityIdMap(entity);
  });

  patch(QueryBuilder.prototype, "getWhereInIdsCondition", (query, proceed, ids: unknown) =>
    guessedEntityOf(query) && [ids].flat().every(isKey) ? ids : proceed(),
  );
  patch(QueryBuilder.prototype, "getWhereCondition", (query, proceed, where: unknown) => {
    const entity = guessedEntityOf(query);
    const keys = [where].flat();
    return entity && keys.every(isKey)
      ? proceed(keys.map((key) => search(key, entity)))
      : proceed();
  });

  patch(SubjectExecutor.prototype, "execute", async (executor, proceed: () => Promise<void>) => {
    expectInternals(executor, "allSubjects", "queryRunner");
    const subjects = executor["allSubjects"].filter(({ metadata }) => isGuessed(metadata));
    await expectSingleRows(subjects, executor);
    await proceed();
    for (const { entity, metadata, mustBeRemoved } of subjects) {
      if (entity && mustBeRemoved) loadedAs.delete(entity);
      else if (entity) note(entity, metadata);
    }
  });
}

async function expectSingleRows(subjects: Subject[], executor: SubjectExecutor): Promise<void> {
  const written = subjects.filter(
    (it) => it.identifier && (it.mustBeInserted || it.mustBeUpdated || it.mustBeRemoved),
  );
  const rowOf = (it: Subject): string => it.metadata.name + keyTexts.get(it.identifier ?? {});
  for (const [first, ...others] of groupBy(written, rowOf).values()) {
    if (!first) continue;
    const { target, name } = first.metadata;
    const query = executor["queryRunner"].manager.createQueryBuilder(target, "row");
    const found = await query.select("COUNT(*)", "n").whereInIds(first.identifier).getRawOne();
    const isRemoval = [first, ...others].every(({ mustBeRemoved }) => mustBeRemoved);
    if (Number(found.n) === (isRemoval ? others.length + 1 : 1) && !first.mustBeInserted) continue;
    throw new Error(
      `${name} has no key, and ${found.n} rows have the values that this one was loaded with. Nothing was written.`,
    );
  }
}

function isGuessed(entity: EntityMetadata): boolean {
  return isKeyless(entity) && entity.primaryColumns.length > 0;
}

function guessedEntityOf({
  expressionMap,
}: QueryBuilder<ObjectLiteral>): EntityMetadata | undefined {
  const alias = expressionMap.mainAlias;
  return alias?.hasMetadata && isGuessed(alias.metadata) ? alias.metadata : undefined;
}

function isKey(value: unknown): value is ObjectLiteral {
  return keyTexts.has(Object(value));
}

function note(object: ObjectLiteral, entity: EntityMetadata): void {
  const values = entity.primaryColumns.map((column) => {
    const value: unknown = isSearchable(column) ? object[column.propertyName] : undefined;
    if (!isDate(value)) return value;
    // The object's own may be changed in place.
    const source = sourceOf(value);
    return source === undefined ? new Date(value) : remember(new Date(value), source);
  });
  const key = keyFrom(entity, values);
  const others = entity.columns.filter((column) => !column.isPrimary || !isSearchable(column));
  otherTexts.set(key, textOf(others.map(({ propertyName }) => object[propertyName])));
  loadedAs.set(object, key);
}

function isSearchable({ type, isArray, asExpression }: Column): boolean {
  const inexact = /^(float|real|json.*|xml|set|(multi)?(point|line|polygon).*|geo.*|circle|path)$/;
  // TypeORM would send these in a condition as they are, and not in their stored form.
  const objects = /^(hstore|cube|vector|halfvec)$/;
  const isPlain = ![inexact, objects].some((names) => names.test(String(type)));
  return !isArray && asExpression === undefined && isPlain;
}

function search(key: ObjectLiteral, { primaryColumns, connection }: EntityMetadata): ObjectLiteral {
  const conditions = primaryColumns.map((column) => {
    const { propertyName, type } = column;
    const value: unknown = key[propertyName];
    if (typeof value === "string" && isOpaque(column)) return [propertyName, asText(value)];
    if (typeof value === "boolean" && type === "boolean")
      return [propertyName, flag(value, connection.driver)];
    return [propertyName, value === undefined ? Raw(() => "'any' = 'any'") : (value ?? IsNull())];
  });
  return Object.fromEntries(conditions);
}

/** Several stored values load as the same boolean. */
function flag(value: boolean, driver: Driver): unknown {
  if (!isSqlite(driver)) return value && isMysql(driver) ? Not(false) : value;
  return Raw((column) => `lower( ${column} ) ${value ? "NOT IN" : "IN"} ('0', 'f', 'false')`);
}

let texts = 0;

/** A type that TypeORM does not know may have no `=`. */
function asText(value: string): unknown {
  const name = `keyless_${++texts}`;
  return Raw((column) => `concat( ${column} ) = :${name} AND num_nulls( ${column} ) = 0`, {
    [name]: value,
  });
}
