// The members that a relation has had since it was loaded.
import type { EntityMetadata, ObjectLiteral } from "typeorm";
import { PlainObjectToNewEntityTransformer } from "typeorm/query-builder/transformer/PlainObjectToNewEntityTransformer.js";
import { patch } from "./internals";
import { heldBy, onLoaded } from "./loaded";
import { isMarked, type Relation } from "./marks";
import { homes } from "./row-keys";

/** For each, whether its link has been stored. */
type History = Map<ObjectLiteral, boolean>;

const histories = new WeakMap<object, Map<Relation, History>>();
/** By a loaded collection, which a copy such as `{ ...author }` shares. */
const owners = new WeakMap<object, ObjectLiteral>();

export function keepHistories(): void {
  onLoaded(noteLoaded);

  // `create` and `merge` copy a collection.
  type Copy = [copy: ObjectLiteral, original: ObjectLiteral, entity: EntityMetadata];
  const copier = PlainObjectToNewEntityTransformer.prototype;
  patch(copier, "groupAndTransform", (_, proceed, ...[copy, original, entity]: Copy) => {
    proceed();
    for (const relation of farSides(entity)) inherit(copy, original, relation);
  });
}

const isFar = (it: Relation): boolean => !it.isWithJoinColumn && it.persistenceEnabled;

/** The relations whose links another table holds. */
export function farSides(entity: EntityMetadata): Relation[] {
  return isMarked(entity) ? entity.relations.filter(isFar) : [];
}

/** Nothing for a relation that has been neither loaded nor saved. */
export function knownHistory(object: ObjectLiteral, relation: Relation): History | undefined {
  const original = owners.get(object[relation.propertyName]);
  if (original && original !== object) inherit(object, original, relation);
  return histories.get(object)?.get(relation);
}

export function historyOf(object: object, relation: Relation): History {
  const own = histories.get(object) ?? new Map<Relation, History>();
  const history = own.get(relation) ?? new Map();
  histories.set(object, own.set(relation, history));
  return history;
}

/** Only a copy that stands for the same row has the same past. */
function inherit(copy: ObjectLiteral, original: ObjectLiteral, relation: Relation): void {
  const history = !histories.get(copy)?.has(relation) && knownHistory(original, relation);
  if (!history || !relation.entityMetadata.compareEntities(copy, original)) return;
  const own = historyOf(copy, relation);
  for (const [member, isLinked] of history) own.set(member, isLinked);
}

function noteLoaded(object: ObjectLiteral, relation: Relation): void {
  if (!isFar(relation)) return;
  const [history, list] = [historyOf(object, relation), object[relation.propertyName]];
  if (Array.isArray(list)) owners.set(list, object);
  for (const member of heldBy(object, relation)) {
    history.set(member, true);
    homes.set(member, object);
  }
}
