// The members that a relation has had since it was loaded.
import { SelectQueryBuilder, type EntityMetadata, type ObjectLiteral } from "typeorm";
import { PlainObjectToNewEntityTransformer } from "typeorm/query-builder/transformer/PlainObjectToNewEntityTransformer.js";
import { patch } from "./internals";
import { isMarked, type Relation } from "./marks";

/** For each, whether its link has been stored. */
type History = Map<ObjectLiteral, boolean>;

const histories = new WeakMap<object, Map<Relation, History>>();
/** By a loaded collection, which a copy such as `{ ...author }` shares. */
const owners = new WeakMap<object, ObjectLiteral>();

export function keepHistories(): void {
  type Load = () => Promise<{ entities: ObjectLiteral[] }>;
  patch(SelectQueryBuilder.prototype, "executeEntitiesAndRawResults", async (query, load: Load) => {
    const [found, alias] = [await load(), query.expressionMap.mainAlias];
    if (alias?.hasMetadata) noteLoaded(found.entities, alias.metadata, new Set());
    return found;
  });

  // `create` and `merge` copy a collection.
  type Copy = [copy: ObjectLiteral, original: ObjectLiteral, entity: EntityMetadata];
  const copier = PlainObjectToNewEntityTransformer.prototype;
  patch(copier, "groupAndTransform", (_, proceed, ...[copy, original, entity]: Copy) => {
    proceed();
    for (const relation of farSides(entity)) inherit(copy, original, relation);
  });
}

/** The relations whose links another table holds. */
export function farSides(entity: EntityMetadata): Relation[] {
  const isFar = (it: Relation): boolean => !it.isWithJoinColumn && it.persistenceEnabled;
  return isMarked(entity) ? entity.relations.filter(isFar) : [];
}

export function heldBy(object: ObjectLiteral | undefined, relation: Relation): ObjectLiteral[] {
  return [relation.getEntityValue(object ?? {})].flat().filter((it) => Object(it) === it);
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

function noteLoaded(objects: ObjectLiteral[], entity: EntityMetadata, seen: Set<object>): void {
  const own = [entity, ...entity.childEntityMetadatas].flatMap(farSides);
  const all = [entity, ...entity.childEntityMetadatas].flatMap(({ relations }) => relations);
  for (const object of objects.filter((it) => !seen.has(it) && seen.add(it))) {
    for (const relation of all.filter((it) => object[it.propertyName] !== undefined)) {
      const [held, list] = [heldBy(object, relation), object[relation.propertyName]];
      const history = own.includes(relation) ? historyOf(object, relation) : undefined;
      if (history && Array.isArray(list)) owners.set(list, object);
      for (const member of held) history?.set(member, true);
      noteLoaded(held, relation.inverseEntityMetadata, seen);
    }
  }
}
