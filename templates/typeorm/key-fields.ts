// A foreign key is both a field and a relation. TypeORM lets a loaded relation overrule the field,
// even if only the field was changed. Here whichever of the two was changed is saved.
import { getMetadataArgsStorage, InstanceChecker, type ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { SubjectChangedColumnsComputer } from "typeorm/persistence/SubjectChangedColumnsComputer.js";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { isDate, isSame, toStored } from "./exact-values";
import { patch } from "./internals";
import { forEachMarked, isMarked, type Column, type Relation } from "./marks";
import { fieldValue, referredValue, relatedValue } from "./row-keys";

export function keyFields(): void {
  forEachMarked(({ relationsWithJoinColumns }) => {
    const joins = relationsWithJoinColumns.flatMap(({ joinColumns }) => joinColumns);
    for (const join of joins.filter(({ isVirtual }) => !isVirtual)) restore(join);
  });

  const transformer = RawSqlResultsToEntityTransformer.prototype;
  patch(transformer, "transformRawResultsGroup", (_, proceed, __: unknown, alias: Alias) => {
    const object = proceed() as ObjectLiteral | undefined;
    if (!object || !isMarked(alias.metadata)) return object;
    for (const { propertyName: name, joinColumns } of alias.metadata.relationsWithJoinColumns) {
      const hasKey = (join: Column): boolean => object[join.propertyName] !== null;
      if (object[name] === null && joinColumns.every(hasKey)) markHidden(object, name);
    }
    return object;
  });

  const computer = SubjectChangedColumnsComputer.prototype;
  patch(computer, "computeDiffRelationalColumns", (_, proceed, all: Subject[], subject: Subject) =>
    isMarked(subject.metadata) ? findChangedRelations(subject, all) : proceed(),
  );
  patch(Subject.prototype, "createValueSetAndPopChangeMap", (subject, proceed) => {
    if (isMarked(subject.metadata) && !subject.metadata.isJunction) assignKeys(subject);
    return proceed();
  });
}

/** A parent that a join's condition has hidden reads as null, but only an assignment clears its key. */
function markHidden(object: object, name: string): void {
  const open = { configurable: true, enumerable: true };
  const set = (value: unknown): unknown =>
    Object.defineProperty(object, name, { ...open, writable: true, value });
  Object.defineProperty(object, name, { ...open, get: hidden, set });
}

const hidden = (): null => null;

/** TypeORM gives a join column the type of its target, and fills it from one relation only. */
function restore(join: Column): void {
  const declared = getMetadataArgsStorage().columns.find(
    ({ target, propertyName }) => target === join.target && propertyName === join.propertyName,
  );
  join.type = declared?.options.type ?? join.type;
  patch(join, "getEntityValue", (_, proceed, object?: ObjectLiteral, transform?: boolean) => {
    const related = object && relatedValue(object, join);
    if (related === undefined || InstanceChecker.isFindOperator(related)) return proceed();
    return transform ? toStored(join, related) : related;
  });
  patch(join, "getEntityValueMap", (_, __, object: ObjectLiteral) => {
    const value = fieldValue(object, join);
    return value === undefined ? undefined : { [join.propertyName]: value };
  });
}

function findChangedRelations(subject: Subject, all: Subject[]): void {
  const { entity = {}, databaseEntity: row, metadata } = subject;
  for (const relation of metadata.relationsWithJoinColumns) {
    const parent = relation.getEntityValue(entity);
    if (parent === undefined || !relation.persistenceEnabled) continue;
    if (Object.getOwnPropertyDescriptor(entity, relation.propertyName)?.get === hidden) continue;
    if (row && isSameParent(relation, parent, relation.getEntityValue(row))) continue;
    if (row && !subject.diffRelations.includes(relation)) subject.diffRelations.push(relation);
    const value = all.find((other) => other.mustBeInserted && other.entity === parent) ?? parent;
    subject.changeMaps = subject.changeMaps.filter((change) => change.relation !== relation);
    subject.changeMaps.push({ relation, value });
  }
}

function isSameParent(relation: Relation, one?: ObjectLiteral, other?: ObjectLiteral): boolean {
  if (!one || !other) return one === other;
  return relation.joinColumns.every((join) =>
    isSame(join, referredValue(one, join), referredValue(other, join)),
  );
}

/** Turns each changed relation into changes of its fields, so that no column is assigned twice. */
function assignKeys(subject: Subject): void {
  const { entity = {}, metadata, changeMaps } = subject;
  const changes = new Map(changeMaps.flatMap((it) => (it.column ? [[it.column, it.value]] : [])));
  const linked = new Map<Relation, Map<Column, unknown>>();
  for (const { relation, value } of changeMaps) {
    const key = relation && keyFor(relation, value);
    if (relation && key) linked.set(relation, key);
  }
  for (const [column, value] of [...linked.values()].flatMap((key) => [...key])) {
    if (value === null && changes.has(column)) continue;
    changes.set(column, value);
    entity[column.propertyName] = value;
  }
  // A parent that is not yet inserted has no key. TypeORM comes back for it.
  subject.changeMaps = changeMaps.filter(({ relation }) => relation && !linked.has(relation));
  for (const [column, value] of changes) subject.changeMaps.push({ column, value });

  // A relation that its field has left behind would undo the change in the next save.
  for (const relation of subject.databaseEntity ? metadata.relationsWithJoinColumns : []) {
    const parent = relation.getEntityValue(entity);
    const isStale = fieldsOf(relation).some((column) => changes.has(column));
    const key = parent === undefined ? undefined : keyFor(relation, parent);
    if (
      isStale &&
      key &&
      [...key].some(([it, value]) => !isSame(it, value, entity[it.propertyName]))
    )
      Reflect.deleteProperty(entity, relation.propertyName);
  }
}

function fieldsOf({ joinColumns, entityMetadata }: Relation): Column[] {
  return joinColumns.map((it) => entityMetadata.findColumnWithDatabaseName(it.databaseName) ?? it);
}

/** The values of a relation's fields, if they are known. `parent` may be a bare id. */
function keyFor(relation: Relation, parent: unknown): Map<Column, unknown> | undefined {
  const fields = fieldsOf(relation);
  if (fields.some(({ isVirtual }) => isVirtual)) return undefined;
  if (parent === null) return new Map(fieldsToClear(relation).map((column) => [column, null]));
  const object: ObjectLiteral =
    parent instanceof Subject
      ? { ...parent.entity, ...parent.insertedValueSet, ...parent.generatedMap }
      : Object(parent);
  const isId = typeof parent !== "object" || isDate(parent) || ArrayBuffer.isView(parent);
  const values = relation.joinColumns.map((join) => (isId ? parent : referredValue(object, join)));
  return values.includes(undefined) ? undefined : new Map(fields.map((it, at) => [it, values[at]]));
}

/** One null is enough, so a column stays if it is required or another relation needs it. */
function fieldsToClear(relation: Relation): Column[] {
  const others = relation.entityMetadata.relationsWithJoinColumns.filter((it) => it !== relation);
  const nullable = fieldsOf(relation).filter(({ isNullable }) => isNullable);
  const own = nullable.filter((column) => !others.flatMap(fieldsOf).includes(column));
  return [own, nullable].find(({ length }) => length > 0) ?? fieldsOf(relation);
}
