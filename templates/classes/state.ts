import type { Relation } from "./mapping";

/** One loaded relation of one entity. */
export interface Slot {
  readonly entity: object;
  readonly relation: Relation;
  /** With the number of ways that lead to each, which is above one only for a shortcut. */
  readonly members: Map<object, number>;
  view?: View;
}

/** The array, set or map that the user holds, which the slot keeps up to date. */
export interface View {
  readonly collection: object;
  add(member: object): void;
  remove(member: object): void;
  reorder?(): void;
  /** Throws if a map cannot hold the member under this key. */
  check?(member: object, key: unknown): void;
}

export interface State {
  /** The values of the fields that have accessors. */
  readonly values: Map<string, unknown>;
  readonly slots: Map<Relation, Slot>;
  /** What the driver gave, where a field holds it in another form. */
  originals?: Map<string, unknown>;
  /** The maps that hold this entity under one of its fields. */
  maps?: Set<Slot>;
  listeners?: Map<string, Set<(change: never) => void>>;
}

export const stateKey = Symbol("state");

export function stateOf(entity: object): State {
  return (entity as { [stateKey]: State })[stateKey];
}

export function get(entity: object, name: string): unknown {
  return (entity as Record<string, unknown>)[name];
}

export function set(entity: object, name: string, value: unknown): void {
  (entity as Record<string, unknown>)[name] = value;
}

/** Sets a field without any of its rules. */
export function store(entity: object, name: string, value: unknown): void {
  const { values } = stateOf(entity);
  if (values.has(name)) values.set(name, value);
  else set(entity, name, value);
}

/** Marks the relation as loaded. */
export function slotOf(entity: object, relation: Relation): Slot {
  const { slots } = stateOf(entity);
  let slot = slots.get(relation);
  if (!slot) slots.set(relation, (slot = { entity, relation, members: new Map() }));
  return slot;
}

export function membersOf(entity: object, relation: Relation | undefined): object[] {
  return [...((relation && stateOf(entity).slots.get(relation)?.members.keys()) ?? [])];
}

export function mapKeyOf({ collection }: Relation): string | undefined {
  return typeof collection === "object" ? collection.map : undefined;
}
