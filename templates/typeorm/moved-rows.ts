// Where a primary key includes a parent's, an object under another parent stands for another row.
// TypeORM would overwrite that, or leave a copy behind, or delete the children of the old one.
import type { EntityMetadata, ObjectLiteral } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { expectInternals, patch } from "./internals";
import { onRowLoaded } from "./loaded";
import { isKeyless, isMarked } from "./marks";
import { keyFrom, keyTexts } from "./row-keys";

/** What each object had in the fields of its key when it was loaded or saved. */
const keys = new WeakMap<object, unknown[]>();

export function movedRows(): void {
  onRowLoaded(noteKey);
  patch(SubjectExecutor.prototype, "execute", async (executor, proceed: () => Promise<void>) => {
    expectInternals(executor, "allSubjects");
    const subjects = executor["allSubjects"];
    for (const subject of subjects) refuseMove(subject, subjects);
    await proceed();
    for (const { entity, metadata } of subjects) if (entity) noteKey(entity, metadata);
  });
}

const fieldsOf = (object: ObjectLiteral, { primaryColumns }: EntityMetadata): unknown[] =>
  primaryColumns.map(({ propertyName }) => object[propertyName]);

function noteKey(object: ObjectLiteral, entity: EntityMetadata): void {
  const isOwned = entity.relationsWithJoinColumns.some(({ joinColumns }) =>
    joinColumns.some(({ isPrimary, referencedColumn }) => isPrimary && referencedColumn?.isPrimary),
  );
  if (!isOwned || !isMarked(entity) || isKeyless(entity)) return;
  const fields = fieldsOf(object, entity);
  if (fields.includes(undefined)) keys.delete(object);
  else keys.set(object, fields);
}

function refuseMove(subject: Subject, all: Subject[]): void {
  const { entity, metadata, identifier, databaseEntity, mustBeRemoved } = subject;
  const before = entity && keys.get(entity);
  if (!before || !identifier || mustBeRemoved) return;
  const [was, fields, now] = [
    keyFrom(metadata, before),
    keyFrom(metadata, fieldsOf(entity, metadata)),
    identifier,
  ].map((key) => keyTexts.get(key));
  if (now === was) return;

  const isOld = (other: Subject): boolean =>
    other.mustBeRemoved && other.metadata === metadata && textOfRow(other) === was;
  const hasChildren = metadata.relations.some(({ isWithJoinColumn }) => !isWithJoinColumn);
  // Whoever has set the key's fields has asked for a copy.
  const isSafe = all.some(isOld) ? !hasChildren : fields !== was;
  if (isSafe && !databaseEntity) return;
  throw new Error(
    `This ${metadata.name} has another primary key than it was loaded with, so saving it would ${databaseEntity ? "overwrite another row" : "not move its row"}. Use update to change a key, or create to make a copy.`,
  );
}

function textOfRow({ metadata, identifier }: Subject): string | undefined {
  return keyTexts.get(metadata.getEntityIdMap(identifier) ?? {});
}
