// A Date that was copied or has been through JSON has lost its microseconds or its spelling. In a key,
// `save` would take its row for another: insert a second one, and delete the first from its collection.
import { And, LessThan, MoreThanOrEqual, Raw } from "typeorm";
import type { EntityMetadata, ObjectLiteral, QueryRunner } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectDatabaseEntityLoader } from "typeorm/persistence/SubjectDatabaseEntityLoader.js";
import { isMysql, isSqlite } from "./engines";
import { fromIso, isDate, sourceOf, textOf } from "./exact-values";
import { patch } from "./internals";
import { heldBy, onRowLoaded } from "./loaded";
import { isKeyless, isMarked, type Column } from "./marks";
import { groupBy, keyTexts } from "./row-keys";

/** The Dates of loaded keys, which are exact even if they have nothing to remember. */
const loaded = new WeakSet<object>();
/** Each loaded row asks for these. */
const times = new WeakMap<EntityMetadata, Column[]>();

export function copiedKeys(): void {
  onRowLoaded((object, entity) => {
    for (const { propertyName } of timesOf(entity))
      if (isDate(object[propertyName])) loaded.add(object[propertyName]);
  });
  patch(SubjectDatabaseEntityLoader.prototype, "load", async (self, load: () => Promise<void>) => {
    const all = self["subjects"];
    all.forEach(reviveKey);
    await load();
    for (const [entity, subjects] of groupBy(all.filter(mayBeCopy), ({ metadata }) => metadata)) {
      refuseCopies(entity, subjects, storedIn(all, entity), all);
      // A copy has lost its class too. One that has its class may be a new row in the same millisecond.
      const plain = subjects.filter((it) => it.entity?.constructor !== entity.target);
      refuseCopies(entity, plain, await findNear(entity, plain, self["queryRunner"]), all);
    }
  });
}

function timesOf(entity: EntityMetadata): Column[] {
  if (!times.has(entity)) {
    const key = isMarked(entity) && !isKeyless(entity) ? entity.primaryColumns : [];
    times.set(entity, key.filter(isTime));
  }
  return times.get(entity)!;
}

const isTime = ({ type, isArray, transformer }: Column): boolean =>
  !isArray && !transformer && /timestamp|datetime/.test(`${type}`);

/** A column without a zone would ignore that of an instant from JSON. SQLite may hold that very text. */
function reviveKey(subject: Subject): void {
  const { entity = {}, metadata } = subject;
  const names = timesOf(metadata).map(({ propertyName }) => propertyName);
  const texts = names.filter((name) => !Object.is(fromIso(entity[name]), entity[name]));
  if (texts.length === 0 || isSqlite(metadata.connection.driver)) return;
  for (const name of texts) entity[name] = fromIso(entity[name]);
  subject.recompute();
}

/** The Date for a value that may be a copy. One beyond these years has no neighbours to search for. */
function inexact(value: unknown): Date | undefined {
  const date = fromIso(value);
  if (!isDate(date) || loaded.has(date) || sourceOf(date) !== undefined) return undefined;
  return date.getUTCFullYear() > 1000 && date.getUTCFullYear() < 9999 ? date : undefined;
}

function mayBeCopy({ metadata, identifier }: Subject): boolean {
  return timesOf(metadata).some(({ propertyName }) => inexact(identifier?.[propertyName]));
}

function storedIn(parents: Subject[], entity: EntityMetadata): ObjectLiteral[] {
  return parents.flatMap(({ metadata, databaseEntity: row }) =>
    metadata.relations
      .filter((it) => it.inverseEntityMetadata === entity && !it.isWithJoinColumn)
      .flatMap((relation) => heldBy(row, relation)),
  );
}

async function findNear(
  entity: EntityMetadata,
  subjects: Subject[],
  { manager, connection }: QueryRunner,
): Promise<ObjectLiteral[]> {
  const { driver } = connection;
  const isCoarse = ({ precision }: Column): boolean => (precision ?? (isMysql(driver) ? 0 : 6)) < 4;
  if (!isSqlite(driver) && timesOf(entity).every(isCoarse)) return [];
  const near = isSqlite(driver) ? inSecond : inMillisecond;
  const conditions = subjects.map(({ identifier: key = {} }) => {
    const ranges = timesOf(entity).flatMap(({ propertyName }) => {
      const date = inexact(key[propertyName]);
      return date ? [[propertyName, near(date)]] : [];
    });
    return { ...key, ...Object.fromEntries(ranges) };
  });
  const query = manager.createQueryBuilder(entity.target, "row").withDeleted().callListeners(false);
  const rows: ObjectLiteral[] = [];
  while (conditions.length > 0)
    rows.push(...(await query.clone().where(conditions.splice(0, 200)).getMany()));
  return rows;
}

const inMillisecond = (date: Date): unknown =>
  And(MoreThanOrEqual(date), LessThan(new Date(+date + 1)));

/** As text, with a space or a `T`. */
function inSecond(date: Date): unknown {
  const second = date.toISOString().slice(0, 19);
  const starts = [second, second.replace("T", " ")];
  return Raw(
    (name) => `(${starts.map((it) => `${name} BETWEEN '${it}' AND '${it}~'`).join(" OR ")})`,
  );
}

function refuseCopies(
  entity: EntityMetadata,
  subjects: Subject[],
  rows: ObjectLiteral[],
  all: Subject[],
): void {
  const exact = (row: ObjectLiteral): unknown => keyTexts.get(entity.getEntityIdMap(row) ?? row);
  const blurred = (row: ObjectLiteral): string => {
    const parts = entity.primaryColumns.map(({ propertyName }) => fromIso(row[propertyName]));
    return textOf(parts.map((part) => (isDate(part) ? +part : part)));
  };
  const own = all.flatMap((it) => (it.metadata === entity && it.databaseEntity) || []);
  const taken = new Set(own.map(exact));
  const asked = new Set(subjects.map(({ identifier = {} }) => blurred(identifier)));
  if (!rows.some((row) => asked.has(blurred(row)) && !taken.has(exact(row)))) return;
  throw new Error(
    `The key of this ${entity.name} differs from a stored one only in what a copy of a Date loses, such as microseconds. Load the row to change it, or use create for a new one.`,
  );
}
