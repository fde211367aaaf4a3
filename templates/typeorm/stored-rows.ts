// `save` compares an object with its row. TypeORM works out that row's relations in JavaScript, and
// misses those whose keys only the database takes for equal. Here the database joins them.
import { QueryBuilder, type EntityMetadata, type ObjectLiteral, type QueryRunner } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectChangedColumnsComputer } from "typeorm/persistence/SubjectChangedColumnsComputer.js";
import { SubjectDatabaseEntityLoader } from "typeorm/persistence/SubjectDatabaseEntityLoader.js";
import { fromIso, isDate, isSame, sourceOf, textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked, type Column, type Relation } from "./marks";
import { groupBy, keyTexts, otherTexts, referredValue } from "./row-keys";

/** For an object, the text of the key that its row was last found with, which it may spell otherwise. */
export const storedKeys = new WeakMap<object, string | undefined>();

export function storedRows(): void {
  const loader = SubjectDatabaseEntityLoader.prototype;
  patch(loader, "load", async (self, proceed: () => Promise<void>, operation: string) => {
    expectInternals(self, "subjects", "queryRunner");
    const isOurs = ({ metadata }: Subject): boolean => isMarked(metadata);
    const ours = self["subjects"].filter(isOurs);
    const view = ours.find(({ metadata }) => metadata.primaryColumns.length === 0)?.metadata;
    if (view) throw new Error(`${view.name} has no key by which to ${operation} a row.`);
    self["subjects"] = self["subjects"].filter((subject) => !isOurs(subject));
    for (const { entity = {} } of ours) storedKeys.delete(entity);
    await proceed();
    const known = ours.filter(({ identifier, databaseEntity }) => identifier && !databaseEntity);
    for (const [entity, subjects] of groupBy(known, ({ metadata }) => metadata))
      await load(entity, subjects, operation === "remove", self["queryRunner"]);
  });

  // `preload` asks for the row of a new child too, which on a bigint is the id "undefined".
  patch(QueryBuilder.prototype, "getWhereInIdsCondition", (query, proceed, ids: unknown) => {
    const { mainAlias: alias } = query.expressionMap;
    if (!Array.isArray(ids) || !alias?.hasMetadata || !isMarked(alias.metadata)) return proceed();
    return proceed(ids.filter((id) => id !== undefined));
  });

  // TypeORM takes an interval, a point or a set for changed, since it is another object.
  const computer = SubjectChangedColumnsComputer.prototype;
  patch(computer, "computeDiffColumns", (_, proceed, subject: Subject) => {
    const { entity, databaseEntity: row, metadata } = subject;
    if (!entity || !isMarked(metadata)) return proceed();
    subject.diffColumns = metadata.columns.filter((column) => {
      const value: unknown = column.isVirtual ? undefined : fieldOf(entity, column);
      if (value === undefined || column.isDiscriminator) return false;
      // The row was found by its key, which may have come from a relation.
      if (row && column.isPrimary && !isKeyless(metadata)) return false;
      if (!row) return true;
      const stored = fieldOf(row, column);
      return !isSame(column, value, stored) && !isCopy(column, value, stored);
    });
    subject.changeMaps = [
      ...subject.changeMaps.filter(({ column }) => !column),
      ...subject.diffColumns.map((column) => ({ column, value: fieldOf(entity, column) })),
    ];
    return undefined;
  });
}

/** A Date that has been through JSON has lost its microseconds, but has not been edited. */
function isCopy({ referencedColumn }: Column, value: unknown, stored: unknown): boolean {
  const copy = isDate(stored) && !referencedColumn ? fromIso(value) : undefined;
  return isDate(copy) && sourceOf(copy) === undefined && +copy === Number(stored);
}

/** `getEntityValue` would prefer a relation. */
export function fieldOf(object: ObjectLiteral, column: Column): unknown {
  return column.embeddedMetadata ? column.getEntityValue(object) : object[column.propertyName];
}

export function noteStoredKey(object: object, row: ObjectLiteral, entity: EntityMetadata): void {
  storedKeys.set(object, keyTexts.get(entity.getEntityIdMap(row) ?? row));
}

/** The rows that have each subject's key. */
export async function findRows(
  entity: EntityMetadata,
  subjects: Pick<Subject, "identifier">[],
  runner: QueryRunner,
  relation?: Relation,
): Promise<ObjectLiteral[][]> {
  const query = runner.manager.createQueryBuilder(entity.target, "row").withDeleted();
  if (relation) {
    const { columns, primaryColumns } = relation.inverseEntityMetadata;
    const isNeeded = relation.isWithJoinColumn || isKeyless(relation.inverseEntityMetadata);
    query.leftJoin(`row.${relation.propertyPath}`, "other").callListeners(false);
    query.addSelect((isNeeded ? columns : primaryColumns).map((it) => `other.${it.propertyPath}`));
  }
  const rows = await query.whereInIds(subjects.map(({ identifier }) => identifier)).getMany();
  const byKey = groupBy(rows, (row) => keyTexts.get(entity.getEntityIdMap(row) ?? row));
  const found = subjects.map(({ identifier = {} }) => byKey.get(keyTexts.get(identifier)) ?? []);
  if (isKeyless(entity) || new Set(found.flat()).size === rows.length) return found;
  // The database spells some key otherwise, as with padding or leading zeros.
  if (subjects.length === 1) return [rows];
  for (const [at, subject] of subjects.entries())
    if (!found[at]?.length) [found[at] = []] = await findRows(entity, [subject], runner, relation);
  return found;
}

async function load(
  entity: EntityMetadata,
  subjects: Subject[],
  isRemoval: boolean,
  runner: QueryRunner,
): Promise<void> {
  const rows = await findRows(entity, subjects, runner);
  subjects.forEach((subject, at) => {
    // Rows without a key may differ only in what cannot be searched for.
    const isEqual = (row: ObjectLiteral): boolean =>
      otherTexts.get(entity.getEntityIdMap(row) ?? row) ===
      otherTexts.get(subject.identifier ?? {});
    const [first, second] = rows[at] ?? [];
    const row = (second && rows[at]?.find(isEqual)) || first;
    Object.assign(subject, { databaseEntity: row, databaseEntityLoaded: true });
    if (row && subject.entity) noteStoredKey(subject.entity, row, entity);
  });

  for (const relation of entity.relations) {
    const open = subjects.filter(({ entity: object = {}, databaseEntity: row }) => {
      if (!row) return false;
      if (isRemoval && relation.isManyToMany) relation.setEntityValue(row, []);
      if (isRemoval) return relation.isManyToMany && !isConstrained(relation);
      const related = relation.getEntityValue(object);
      if (related === undefined) return false;
      if (!relation.isWithJoinColumn || !refersTo(row, relation, related)) return true;
      relation.setEntityValue(row, related && { ...related });
      return false;
    });
    const found = open.length > 0 ? await findRows(entity, open, runner, relation) : [];
    open.forEach(({ databaseEntity: row = {} }, at) => {
      const related = relation.getEntityValue(found[at]?.[0] ?? {});
      const { isOneToOneNotOwner, inverseEntityMetadata: other } = relation;
      relation.setEntityValue(row, isOneToOneNotOwner ? other.getEntityIdMap(related) : related);
    });
  }
}

/** Whether that is plain without asking the database. */
function refersTo(row: ObjectLiteral, relation: Relation, parent: ObjectLiteral | null): boolean {
  if (relation.joinColumns.some(({ isVirtual }) => isVirtual)) return false;
  return parent === null
    ? relation.joinColumns.some((join) => row[join.propertyName] === null)
    : relation.joinColumns.every((join) =>
        isSame(join, row[join.propertyName], referredValue(parent, join)),
      );
}

/** Then the database decides what becomes of a removed row's links. TypeORM would delete them. */
function isConstrained({ junctionEntityMetadata: junction, entityMetadata }: Relation): boolean {
  const { driver, entityMetadatas } = entityMetadata.connection;
  const pathOf = (entity: EntityMetadata): string => textOf(driver.parseTableName(entity));
  return entityMetadatas.some(
    (links) =>
      !links.isJunction &&
      links.tableName === junction?.tableName &&
      pathOf(links) === pathOf(junction) &&
      links.foreignKeys.some(
        (key) => pathOf(key.referencedEntityMetadata) === pathOf(entityMetadata),
      ),
  );
}
