import type { Changes } from "./changes";
import { assign, emptyKeyOf, keyOf } from "./keys";
import { inverseOf, mappingOf, relatedClass, targetFor, type Relation } from "./mapping";
import { countBoth } from "./slots";
import { get, mapKeyOf, membersOf, slotOf, stateOf } from "./state";
import { viewOf } from "./collections";

/** Links two entities on both sides, and takes each out of a relation that it thereby leaves. */
export function connect(
  entity: object,
  relation: Relation,
  other: object,
  changes: Changes,
  keepsKey = false,
): void {
  targetFor(relation, other);
  if (stateOf(entity).slots.get(relation)?.members.has(other)) return;
  checkRoom(entity, relation, other);
  if (relation.through) return connectThrough(entity, relation, other, changes);
  const inverse = inverseOf(relation, other);
  checkRoom(other, inverse, entity);

  const [child, key, parent, back] = inverse.fields
    ? [other, inverse, entity, relation]
    : [entity, relation, other, inverse];
  const values = key.fields && !keepsKey ? keyOf(child, key, parent) : [];
  if (!key.many)
    for (const former of membersOf(child, key)) countBoth(child, key, former, -1, changes);
  if (!back.many)
    for (const former of membersOf(parent, back)) disconnect(parent, back, former, changes);
  countBoth(child, key, parent, 1, changes);
  assign(values, changes);
}

export function disconnect(
  entity: object,
  relation: Relation,
  other: object,
  changes: Changes,
): void {
  if (!stateOf(entity).slots.get(relation)?.members.has(other)) return;
  if (relation.through) return disconnectThrough(entity, relation, other, changes);
  const inverse = inverseOf(relation, other);
  countBoth(entity, relation, other, -1, changes);
  assign(inverse.fields ? emptyKeyOf(other, inverse) : emptyKeyOf(entity, relation), changes);
}

/** Makes the relation hold exactly these members. */
export function replace(
  entity: object,
  relation: Relation,
  members: readonly object[],
  changes: Changes,
): void {
  for (const member of members) targetFor(relation, member);
  const wanted = new Set(members);
  changes.touch(entity, relation.name);
  const slot = slotOf(entity, relation);
  if (relation.many || wanted.size === 0) {
    const leaving = membersOf(entity, relation).filter((member) => !wanted.has(member));
    for (const member of leaving.reverse()) disconnect(entity, relation, member, changes);
  }
  for (const member of wanted) connect(entity, relation, member, changes);
  // Adding each member anew puts them in the given order.
  for (const member of wanted) {
    const ways = slot.members.get(member);
    if (ways && slot.members.delete(member)) slot.members.set(member, ways);
  }
  slot.view?.reorder?.();
}

function checkRoom(entity: object, relation: Relation, member: object): void {
  const key = mapKeyOf(relation);
  if (key !== undefined) viewOf(slotOf(entity, relation)).check?.(member, get(member, key));
}

function stepsOf(
  entity: object,
  shortcut: Relation,
): { first: Relation; second(between: object): Relation } {
  if (shortcut.readonly) {
    const name = `${shortcut.owner.definition.name}.${shortcut.name}`;
    throw new TypeError(`${name} is read-only: change ${shortcut.through?.[0]} instead.`);
  }
  const [first = "", second = ""] = shortcut.through ?? [];
  return {
    first: mappingOf(entity).relations.get(first) as Relation,
    second: (between) => mappingOf(between).relations.get(second) as Relation,
  };
}

function connectThrough(entity: object, shortcut: Relation, other: object, changes: Changes): void {
  const { first, second } = stepsOf(entity, shortcut);
  const between = Reflect.construct(relatedClass(first.owner, first.target), [{}]) as object;
  connect(between, second(between), other, changes);
  connect(entity, first, between, changes);
}

function disconnectThrough(
  entity: object,
  shortcut: Relation,
  other: object,
  changes: Changes,
): void {
  const { first, second } = stepsOf(entity, shortcut);
  for (const between of membersOf(entity, first)) {
    if (membersOf(between, second(between))[0] !== other) continue;
    disconnect(entity, first, between, changes);
    disconnect(between, second(between), other, changes);
  }
}
