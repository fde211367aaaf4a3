// Whether a relation still has the parent that it was loaded or saved with.
import type { ObjectLiteral } from "typeorm";
import { onLoaded } from "./loaded";
import type { Relation } from "./marks";

const parents = new WeakMap<object, Map<Relation, unknown>>();
/** By a parent, which a copy such as `{ ...post }` shares. */
const children = new WeakMap<object, ObjectLiteral>();

export function watchParents(): void {
  onLoaded((child, relation) => {
    if (!relation.isWithJoinColumn) return;
    noteParent(child, relation);
    const { propertyName: name, joinColumns } = relation;
    if (child[name] === null && joinColumns.every((join) => child[join.propertyName] !== null))
      markHidden(child, relation);
  });
}

export function noteParent(child: ObjectLiteral, relation: Relation): void {
  const parent = child[relation.propertyName];
  parents.set(child, (parents.get(child) ?? new Map()).set(relation, parent));
  if (Object(parent) === parent) children.set(parent, child);
}

export function hasPast(child: ObjectLiteral, relation: Relation): boolean {
  return pastOf(child, relation)?.has(relation) ?? false;
}

export function isUntouched(child: ObjectLiteral, relation: Relation): boolean {
  return pastOf(child, relation)?.get(relation) === child[relation.propertyName];
}

/** Only a copy that stands for the same row has the same past. */
function pastOf(child: ObjectLiteral, relation: Relation): Map<Relation, unknown> | undefined {
  if (parents.has(child)) return parents.get(child);
  const original = children.get(child[relation.propertyName]);
  const isSameRow = original && relation.entityMetadata.compareEntities(child, original);
  return isSameRow ? parents.get(original) : undefined;
}

export function isHidden(child: object, { propertyName }: Relation): boolean {
  return Object.getOwnPropertyDescriptor(child, propertyName)?.get === hidden;
}

/** A parent that a join's condition has hidden reads as null, but only an assignment clears its key. */
function markHidden(child: object, relation: Relation): void {
  const open = { configurable: true, enumerable: true };
  const set = (value: unknown): void => {
    parents.get(child)?.set(relation, undefined);
    Object.defineProperty(child, relation.propertyName, { ...open, writable: true, value });
  };
  Object.defineProperty(child, relation.propertyName, { ...open, get: hidden, set });
}

const hidden = (): null => null;
