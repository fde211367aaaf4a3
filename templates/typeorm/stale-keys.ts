// `save` tells by the row whether a key's field or its relation was changed. If the row has another
// key by now, it would take the unchanged one for the change. Here the object's own past decides.
import type { EntityMetadata, ObjectLiteral } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectChangedColumnsComputer } from "typeorm/persistence/SubjectChangedColumnsComputer.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { isSame } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { fieldsOf, keyFor } from "./key-fields";
import { onRowLoaded } from "./loaded";
import { isMarked, type Column, type Relation } from "./marks";
import { isHidden, isUntouched } from "./parents";
import { keyPart } from "./row-keys";

/** The fields of each object's foreign keys, as it was loaded or last saved. */
const pasts = new WeakMap<object, ObjectLiteral>();

export function staleKeys(): void {
  onRowLoaded(notePast);
  const computer = SubjectChangedColumnsComputer.prototype;
  patch(computer, "computeDiffColumns", (_, proceed, subject: Subject) => {
    const { entity, databaseEntity: row, metadata } = subject;
    const past = entity && pasts.get(entity);
    if (!past || !row) return proceed();
    const relations = metadata.relationsWithJoinColumns;
    for (const relation of relations) agree(entity, relation, past, row);
    // With nothing to write, the save ends here.
    for (const column of relations.flatMap(fieldsOf)) {
      const name = column.propertyName;
      if (isSame(column, entity[name], row[name])) past[name] = entity[name];
    }
    return proceed();
  });
  patch(SubjectExecutor.prototype, "execute", (executor, proceed: () => Promise<void>) => {
    expectInternals(executor, "allSubjects");
    return proceed().finally(() => {
      for (const { entity, metadata } of executor["allSubjects"])
        if (entity) notePast(entity, metadata);
    });
  });
}

function notePast(object: ObjectLiteral, entity: EntityMetadata): void {
  const joins = isMarked(entity)
    ? entity.relationsWithJoinColumns.flatMap((it) => it.joinColumns)
    : [];
  const fields = joins.map(({ propertyName }) => [propertyName, object[propertyName]]);
  if (fields.length > 0) pasts.set(object, Object.fromEntries(fields));
}

function agree(
  object: ObjectLiteral,
  relation: Relation,
  past: ObjectLiteral,
  row: ObjectLiteral,
): void {
  const parent = object[relation.propertyName];
  const key = parent !== undefined && !isHidden(object, relation) && keyFor(relation, parent);
  const fields = fieldsOf(relation).filter(({ isPrimary }) => !isPrimary);
  const has = (values: ObjectLiteral, column: Column, value: unknown): boolean => {
    const own: unknown = values[column.propertyName];
    return own === undefined || isSame(column, own, value === null ? null : keyPart(own, value));
  };
  const isAsBefore = (values: ObjectLiteral): boolean =>
    fields.every((column) => has(past, column, values[column.propertyName]));
  if (!key || isAsBefore(row)) return;

  const parts = [...key].filter(([column]) => fields.includes(column));
  const isIn = (values: ObjectLiteral): boolean =>
    parts.every(([column, value]) => has(values, column, value));
  // An untouched parent has another key if that was changed, and the row has followed it.
  const isKept = isUntouched(object, relation);
  const isMoved = !isIn(past) && (!isKept || isIn(row));
  if (isMoved && (isAsBefore(object) || (parent !== null && !isKept)))
    for (const [column, value] of parts) object[column.propertyName] = value;
  else if (!isAsBefore(object) && !isIn(object))
    Reflect.deleteProperty(object, relation.propertyName);
}
