// Given a key that it knows, `em.create` takes the data for what is stored, and so writes nothing.
import { EntityFactory } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import type { Entity, Meta, Values } from "./orm-model";

interface Options {
  newEntity?: boolean;
}

interface Factory {
  hydrate(entity: Entity, meta: Meta, data: Values, options: Options): void;
}

/** The entities with foreign keys, and those that they are related to. */
export const covered = new WeakSet<Meta>();

/** For an entity and those that it is related to. */
export function storeRecreated(meta: Meta): void {
  for (const each of [meta, ...meta.relations.flatMap((at) => at.targetMeta ?? [])])
    covered.add(each.root);
  wrapClassMethod(EntityFactory, "findEntity", withoutAbsent);
  wrapClassMethod(EntityFactory, "mergeData", asChanges);
}

type FindArgs = [data: Values, meta: Meta, options: Options];

/** An entity that is to be deleted is replaced. So is a reference, which need not have a row. */
function withoutAbsent(
  _: Factory,
  find: (...args: FindArgs) => Entity | undefined,
  ...[data, meta, options]: FindArgs
): Entity | undefined {
  if (!options.newEntity || !covered.has(meta.root)) return find(data, meta, options);
  // A new parent would be converted as if it were its own key.
  const isKeyless = (name: string): boolean =>
    (data[name] as Entity | undefined)?.__helper?.hasPrimaryKey() === false;
  const known = meta.primaryKeys.some(isKeyless) ? undefined : find(data, meta, options);
  if (!known) return undefined;
  const unitOfWork = known.__helper.__em?.getUnitOfWork(false);
  const stacks = [unitOfWork?.getRemoveStack(), unitOfWork?.getOrphanRemoveStack()];
  const isRemoved = stacks.some((stack) => stack?.has(known));
  return isRemoved || !known.__helper.__initialized ? undefined : known;
}

type MergeArgs = [meta: Meta, entity: Entity, data: Values, options?: Options];

/** One that stays takes the data as changes. */
function asChanges(
  factory: Factory,
  merge: (...args: MergeArgs) => void,
  ...[meta, entity, data, options]: MergeArgs
): void {
  const stored = entity.__helper.__originalEntityData;
  if (!stored || !options?.newEntity || !covered.has(meta.root))
    return merge(meta, entity, data, options);
  const before = { ...stored };
  factory.hydrate(entity, meta, data, options);
  entity.__helper.__originalEntityData = before;
}
