// A query keeps the fields that the program has changed, but one with a join sets its links back.
import { Collection, EntityFactory, EntityHelper, Utils } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { getters } from "./given-keys";
import { cellsOf, textOf } from "./keys";
import { covered } from "./known-keys";
import type { Entity, Meta, PropagateArgs, Property, Values } from "./orm-model";

export function keepPendingLinks(): void {
  wrapClassMethod({ prototype: Collection }, "create", withoutMoved);
  wrapClassMethod({ prototype: EntityHelper }, "propagateOneToOne", unlessMoved);
  wrapClassMethod(EntityFactory, "mergeData", withoutChanged);
}

/** Whether the program has given it another parent, which is not stored yet. */
function isMoved(member: Entity, name: string): boolean {
  const { __meta: meta, __helper: state } = member;
  const [relation, stored] = [meta.properties[name]!, state.__originalEntityData?.[name]];
  if (!getters.has(meta) || relation.persist === false || relation.primary) return false;
  if (stored === undefined || member[name] === undefined || !state.__em) return false;
  const platform = state.__em.getPlatform();
  const [before, now] = [stored, member[name]].map((key) =>
    textOf(cellsOf(relation, key, platform)),
  );
  return before !== now;
}

type CreateArgs = [owner: Entity, name: string, members: Entity[] | undefined, isNew: boolean];

function withoutMoved(
  _: unknown,
  create: (...args: CreateArgs) => unknown,
  ...[owner, name, members, isNew]: CreateArgs
): unknown {
  const { kind, mappedBy = "" } = owner.__meta.properties[name] ?? {};
  const stays = (member: Entity): boolean =>
    member[mappedBy] === owner || !isMoved(member, mappedBy);
  return create(owner, name, kind === "1:m" && !isNew ? members?.filter(stays) : members, isNew);
}

function unlessMoved(
  _: unknown,
  propagate: (...args: PropagateArgs) => void,
  ...args: PropagateArgs
): void {
  const [far, near, { name, mappedBy }, , value] = args;
  const isLoading = mappedBy && value && far.__helper.__em?.getHydrator().isRunning();
  if (isLoading && near.__helper.__managed && isMoved(far, mappedBy))
    near.__helper.__data[name] = null;
  else propagate(...args);
}

type MergeArgs = [meta: Meta, entity: Entity, data: Values, options?: { newEntity?: boolean }];

function withoutChanged(
  _: unknown,
  merge: (...args: MergeArgs) => void,
  ...[meta, entity, data, options]: MergeArgs
): void {
  const isChanged = ({ name, mappedBy }: Property): boolean => {
    const held = entity[name] as Entity | undefined;
    if (!held || !(name in data)) return false;
    if (Utils.isCollection(held)) return held.isInitialized(true) && held.isDirty();
    return (
      !!mappedBy &&
      getters.has(held.__meta) &&
      (!held.__helper.__managed || isMoved(held, mappedBy))
    );
  };
  const changed =
    options?.newEntity || !covered.has(meta.root) ? [] : meta.relations.filter(isChanged);
  const rest = changed.length > 0 ? { ...data } : data;
  for (const { name } of changed) delete rest[name];
  merge(meta, entity, rest, options);
}
