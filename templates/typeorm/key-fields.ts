// A foreign key is both a field and a relation. TypeORM lets a loaded relation overrule the field,
// even if only the field was changed. Here whichever of the two was changed is saved.
import {
  getMetadataArgsStorage,
  InsertQueryBuilder,
  InstanceChecker,
  UpdateQueryBuilder,
  type ObjectLiteral,
} from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { SubjectChangedColumnsComputer } from "typeorm/persistence/SubjectChangedColumnsComputer.js";
import { isDate, isSame, toStored } from "./exact-values";
import { patch } from "./internals";
import { forEachMarked, isMarked, type Column, type Relation } from "./marks";
import { hasPast, isHidden, isUntouched, noteParent, watchParents } from "./parents";
import { fieldValue, keyPart, referredValue, relatedValue } from "./row-keys";

export function keyFields(): void {
  forEachMarked(({ relationsWithJoinColumns }) => {
    const joins = relationsWithJoinColumns.flatMap(({ joinColumns }) => joinColumns);
    for (const join of joins.filter(({ isVirtual }) => !isVirtual)) restore(join);
  });

  watchParents();
  for (const { prototype } of [InsertQueryBuilder, UpdateQueryBuilder]) {
    patch(prototype, "execute", ({ expressionMap: { mainAlias: alias, valuesSet } }, proceed) => {
      for (const relation of alias?.hasMetadata ? alias.metadata.relationsWithJoinColumns : [])
        for (const object of [valuesSet ?? []].flat()) settle(object, relation);
      return proceed();
    });
  }

  const computer = SubjectChangedColumnsComputer.prototype;
  patch(computer, "computeDiffRelationalColumns", (_, proceed, all: Subject[], subject: Subject) =>
    isMarked(subject.metadata) ? findChangedRelations(subject, all) : proceed(),
  );
  patch(Subject.prototype, "createValueSetAndPopChangeMap", (subject, proceed) => {
    if (isMarked(subject.metadata) && !subject.metadata.isJunction) assignKeys(subject);
    return proceed();
  });
}

/** `update` and `upsert` have no stored row to compare with, but a loaded object has a past. */
function settle(object: ObjectLiteral, relation: Relation): void {
  const parent = object[relation.propertyName];
  const key = parent !== undefined && hasPast(object, relation) && keyFor(relation, parent);
  if (!key) return;
  if (!isUntouched(object, relation)) {
    for (const [column, value] of key) object[column.propertyName] = value;
    return noteParent(object, relation);
  }
  const isChanged = ([column, value]: [Column, unknown]): boolean => {
    const own: unknown = object[column.propertyName];
    return own !== undefined && !isSame(column, own, keyPart(own, value));
  };
  if (parent && [...key].some(isChanged)) Reflect.deleteProperty(object, relation.propertyName);
}

/** TypeORM gives a join column the type of its target, and fills it from one relation only. */
function restore(join: Column): void {
  const declared = getMetadataArgsStorage().columns.find(
    ({ target, propertyName }) => target === join.target && propertyName === join.propertyName,
  );
  join.type = declared?.options.type ?? join.type;
  patch(join, "getEntityValue", (_, proceed, object?: ObjectLiteral, transform?: boolean) => {
    const related = object && relatedValue(object, join);
    if (InstanceChecker.isFindOperator(related)) return proceed();
    const own: unknown = object?.[join.propertyName];
    // A new parent learns its key only after its children have, and TypeORM would null their fields.
    if (related === undefined && (own === undefined || proceed() !== undefined)) return proceed();
    const value = related === undefined ? own : keyPart(own, related);
    return transform ? toStored(join, value) : value;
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
    if (isHidden(entity, relation)) continue;
    if (row && isSameParent(relation, parent, relation.getEntityValue(row))) continue;
    const value = all.find((other) => other.mustBeInserted && other.entity === parent) ?? parent;
    if (value === parent && lacksKey(relation, parent)) {
      // A partial `select` has left the key out, or a collection of this save supplies the parent.
      const isSupplied = subject.changeMaps.some((change) => change.relation === relation);
      if (isSupplied || isUntouched(entity, relation)) continue;
      throw new Error(
        `${metadata.name}.${relation.propertyName} has an object without the key to refer to. Save or load that first.`,
      );
    }
    if (row && !subject.diffRelations.includes(relation)) subject.diffRelations.push(relation);
    subject.changeMaps = subject.changeMaps.filter((change) => change.relation !== relation);
    subject.changeMaps.push({ relation, value });
  }
}

function lacksKey({ joinColumns }: Relation, parent: ObjectLiteral | null): boolean {
  return (
    !isId(parent) && joinColumns.some((join) => referredValue(Object(parent), join) === undefined)
  );
}

function isId(parent: unknown): boolean {
  return (
    Object(parent) !== parent ||
    typeof parent === "function" ||
    isDate(parent) ||
    ArrayBuffer.isView(parent)
  );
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
    // TypeORM assigns in the end what the INSERT returned, when the key was still empty.
    delete subject.generatedMap?.[column.propertyName];
  }
  for (const relation of linked.keys()) noteParent(entity, relation);
  // A parent that is not yet inserted has no key. TypeORM comes back for it.
  subject.changeMaps = changeMaps.filter(({ relation }) => relation && !linked.has(relation));
  for (const { relation } of subject.databaseEntity ? [] : subject.changeMaps) {
    // It would not for a new row that has brought its own key.
    subject.databaseEntityLoaded = false;
    // Until then, a default might refer to no row.
    for (const column of fieldsToClear(relation!))
      if (column.isNullable && !column.isVirtual && !changes.has(column)) changes.set(column, null);
  }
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

export function fieldsOf({ joinColumns, entityMetadata }: Relation): Column[] {
  return joinColumns.map((it) => entityMetadata.findColumnWithDatabaseName(it.databaseName) ?? it);
}

/** The values of a relation's fields, if they are known. `parent` may be a bare id. */
export function keyFor(relation: Relation, parent: unknown): Map<Column, unknown> | undefined {
  const fields = fieldsOf(relation);
  if (fields.some(({ isVirtual }) => isVirtual)) return undefined;
  if (parent === null) return new Map(fieldsToClear(relation).map((column) => [column, null]));
  const object: ObjectLiteral =
    parent instanceof Subject
      ? { ...parent.entity, ...parent.insertedValueSet, ...parent.generatedMap }
      : Object(parent);
  const values = relation.joinColumns.map((join) =>
    isId(parent) ? parent : referredValue(object, join),
  );
  return values.includes(undefined) ? undefined : new Map(fields.map((it, at) => [it, values[at]]));
}

/** One null is enough, so a column stays if it is required or another relation needs it. */
function fieldsToClear(relation: Relation): Column[] {
  const others = relation.entityMetadata.relationsWithJoinColumns.filter((it) => it !== relation);
  const nullable = fieldsOf(relation).filter(({ isNullable }) => isNullable);
  const own = nullable.filter((column) => !others.flatMap(fieldsOf).includes(column));
  return [own, nullable].find(({ length }) => length > 0) ?? fieldsOf(relation);
}
