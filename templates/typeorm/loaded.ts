// Tells the other helpers of each object and relation that a query has loaded.
import { SelectQueryBuilder, type EntityMetadata, type ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { isMarked, type Relation } from "./marks";

type Observer = (object: ObjectLiteral, relation: Relation) => void;
type RowObserver = (object: ObjectLiteral, entity: EntityMetadata) => void;
type Load = () => Promise<{ entities: ObjectLiteral[] }>;

const observers: Observer[] = [];
const rowObservers: RowObserver[] = [];

export function onLoaded(observer: Observer): void {
  watchQueries();
  observers.push(observer);
}

export function onRowLoaded(observer: RowObserver): void {
  watchQueries();
  rowObservers.push(observer);
}

function watchQueries(): void {
  if (observers.length + rowObservers.length > 0) return;
  patch(SelectQueryBuilder.prototype, "executeEntitiesAndRawResults", async (query, load: Load) => {
    const [found, alias] = [await load(), query.expressionMap.mainAlias];
    if (alias?.hasMetadata) visit(found.entities, alias.metadata, new Set());
    return found;
  });
}

export function heldBy(object: ObjectLiteral | undefined, relation: Relation): ObjectLiteral[] {
  return [relation.getEntityValue(object ?? {})].flat().filter((it) => Object(it) === it);
}

function visit(objects: ObjectLiteral[], entity: EntityMetadata, seen: Set<object>): void {
  const fresh = objects.filter((it) => !seen.has(it) && seen.add(it));
  for (const observer of rowObservers) for (const object of fresh) observer(object, entity);
  for (const relation of [entity, ...entity.childEntityMetadatas].flatMap((it) => it.relations)) {
    const holders = fresh.filter((object) => object[relation.propertyName] !== undefined);
    if (holders.length === 0) continue;
    const held = holders.flatMap((object) => heldBy(object, relation));
    if (isMarked(relation.entityMetadata))
      for (const observer of observers) for (const object of holders) observer(object, relation);
    visit(held, relation.inverseEntityMetadata, seen);
  }
}
