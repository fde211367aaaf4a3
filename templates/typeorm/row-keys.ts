// TypeORM tells rows apart by keys that it has blurred: it compares dates by the second, joins the
// parts of a key with "_", and takes a part from a loaded relation rather than from its field.
import type { EntityMetadata, ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { OrmUtils } from "typeorm/util/OrmUtils.js";
import { textOf, toStored } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { forEachMarked, isKeyless, isMarked, type Column, type Relation } from "./marks";

/** The keys of marked entities, each with a text that is the same for the same row. */
export const keyTexts = new WeakMap<object, string>();

/** For a key that stands in for a real one: the text of what its row holds and no search can find. */
export const otherTexts = new WeakMap<object, string>();

/** For a member, the object under which it was loaded. */
export const homes = new WeakMap<object, object>();

export function rowKeys(): void {
  forEachMarked((entity) => {
    if (entity.isJunction) return;
    patch(entity, "getEntityIdMap", (_, __, object?: ObjectLiteral) => {
      if (!object || keyTexts.has(object)) return object;
      const values = entity.primaryColumns.map((column) =>
        keyPart(object[column.propertyName], relatedValue(object, column)),
      );
      const lacks = (value: unknown): boolean =>
        value === undefined || (value === null && !isKeyless(entity));
      return values.some(lacks) ? undefined : keyFrom(entity, values);
    });
    // `save` compares each object with every other, and two numbers need no text for that.
    const parts = isKeyless(entity) ? [] : entity.primaryColumns;
    patch(entity, "compareEntities", (_, proceed, one: ObjectLiteral, other: ObjectLiteral) => {
      const differs = (column: Column): boolean => {
        const [a, b] = [numberIn(one, column), numberIn(other, column)];
        return a !== undefined && b !== undefined && a !== b;
      };
      return !parts.some(differs) && proceed();
    });
  });

  // The member of a collection takes the part of its key that refers to the collection's owner.
  patch(Subject.prototype, "recompute", (subject, proceed) => {
    proceed();
    const { entity, metadata, parentSubject } = subject;
    const owner = parentSubject?.entity;
    if (!entity || !owner || !isMarked(metadata)) return;
    const links = parentSubject.metadata.relations
      .filter((relation) => [relation.getEntityValue(owner)].flat().includes(entity))
      .filter(({ inverseRelation: back }) => !hasStayed(entity, parentSubject, back))
      .flatMap(({ inverseRelation: back }) =>
        back?.isWithJoinColumn ? [[back.propertyName, owner]] : [],
      );
    // Under a parent that has no key yet it is a new row, also if it is the copy of another's.
    const isNew = metadata.relationsWithJoinColumns.some(
      ({ propertyName, joinColumns }) =>
        links.some(([name]) => name === propertyName) &&
        joinColumns.some((join) => join.isPrimary && referredValue(owner, join) === undefined),
    );
    const linked = { ...entity, ...Object.fromEntries(links) };
    subject.identifier =
      isNew && !isKeyless(metadata) ? undefined : metadata.getEntityIdMap(linked);
  });

  patch(OrmUtils, "compareIds", (_, proceed: () => boolean, one: object, other: object) =>
    keyTexts.has(one) && keyTexts.has(other)
      ? keyTexts.get(one) === keyTexts.get(other)
      : proceed(),
  );

  const { prototype } = RawSqlResultsToEntityTransformer;
  expectInternals(prototype, "buildAlias");
  patch(prototype, "group", (self, proceed, rows: ObjectLiteral[], { name, metadata }: Alias) => {
    if (!isMarked(metadata)) return proceed();
    const columns = isKeyless(metadata) ? metadata.columns : metadata.primaryColumns;
    const cells = columns.map((column) => self["buildAlias"](name, column.databaseName));
    // A query may select no part of the key.
    if (!cells.some((cell) => cell in (rows[0] ?? {})) && cells.length > 0)
      return new Map(rows.map((row, at) => [at, [row]]));
    return groupBy(rows, (row) => textOf(cells.map((cell) => row[cell])));
  });
}

function numberIn(object: ObjectLiteral | undefined, column: Column): number | undefined {
  const related = object && column.referencedColumn && relatedValue(object, column);
  const value = related ?? object?.[column.propertyName];
  return Number.isInteger(value) ? value : undefined;
}

/** Its row is the same although the parent's unique column, to which it refers, has changed. */
function hasStayed(member: object, parent: Subject, back: Relation | undefined): boolean {
  const isToKey = back?.joinColumns.every((join) => join.referencedColumn?.isPrimary) ?? true;
  return !isToKey && homes.get(member) === parent.entity && parent.identifier !== undefined;
}

/** A relation decides, as in TypeORM. But a key that only looks unlike its parent's stays as it is. */
export function keyPart(own: unknown, related: unknown): unknown {
  if (typeof own !== "string" || typeof related !== "string") return related ?? own;
  const isAlike =
    own.trimEnd().localeCompare(related.trimEnd(), "en", { sensitivity: "base" }) === 0;
  return isAlike || (/\./.test(own + related) && Number(own) === Number(related)) ? own : related;
}

export function keyFrom({ primaryColumns }: EntityMetadata, values: unknown[]): ObjectLiteral {
  const key = Object.fromEntries(primaryColumns.map((it, at) => [it.propertyName, values[at]]));
  keyTexts.set(key, textOf(primaryColumns.map((column, at) => toStored(column, values[at]))));
  return key;
}

/** What an object has for a column: in its field, or else in a relation that uses the column. */
export function fieldValue(object: ObjectLiteral, column: Column): unknown {
  const own: unknown = object[column.propertyName];
  return own === undefined ? relatedValue(object, column) : own;
}

export function relatedValue(object: ObjectLiteral, column: Column): unknown {
  for (const { joinColumns, propertyName } of column.entityMetadata.relationsWithJoinColumns) {
    const join = joinColumns.find(({ databaseName }) => databaseName === column.databaseName);
    const value = join && object[propertyName] && referredValue(object[propertyName], join);
    if (join && object[propertyName] && value !== undefined) return value;
  }
  return undefined;
}

/** What a join column needs in order to refer to `parent`, in the type of its own field. */
export function referredValue(parent: ObjectLiteral, join: Column): unknown {
  const target = join.referencedColumn;
  const value = target && fieldValue(parent, target);
  if (!target || join.type === target.type || value === null || value === undefined) return value;
  const {
    driver,
    options: { type },
  } = join.entityMetadata.connection;
  // A column that several keys share is a copy in all but one, and a copy has no codec.
  const own = join.entityMetadata.findColumnWithDatabaseName(join.databaseName) ?? join;
  // Such a value is another at each end, and the same only as it is stored.
  if ([join, target].some((end) => /^(bool|date|time)/.test(String(end.type))))
    return driver.prepareHydratedValue(driver.preparePersistentValue(value, target), own);
  if (join.transformer || !/string|number/.test(typeof value)) return value;
  // These two drivers hand out wide numbers as text.
  const isText = /postgres|mysql|mariadb/.test(type) ? /bigint|numeric|decimal|char/ : /char|text/;
  if (isText.test(String(join.type))) return String(value);
  const isNumber = /int(eger|\d)?$/.test(String(join.type)) && Number.isSafeInteger(Number(value));
  return isNumber && !(type === "mssql" && join.type === "bigint") ? Number(value) : value;
}

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
