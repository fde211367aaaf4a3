import type { Changes } from "./changes";
import { inverseOf, isA, mappingOf, type Relation } from "./mapping";
import { membersOf, slotOf, stateOf } from "./state";

/** Adds `other` to one side of a relation (`step` is 1) or removes it (-1). Shortcuts follow. */
export function count(
  entity: object,
  relation: Relation,
  other: object,
  step: number,
  changes: Changes,
): void {
  changes.touch(entity, relation.name);
  const { members, view } = slotOf(entity, relation);
  const ways = (members.get(other) ?? 0) + step;
  if (ways > 0) members.set(other, ways);
  else members.delete(other);
  if (ways === 0) view?.remove(other);
  else if (ways === 1 && step > 0) view?.add(other);

  const follow = (start: object, shortcut: Relation, end: object | undefined): void => {
    if (end && isA(end, shortcut.target)) count(start, shortcut, end, step, changes);
  };
  // As a shortcut's first step, from its start to the entity in between.
  for (const shortcut of mappingOf(entity).shortcuts) {
    const [first, second = ""] = shortcut.through ?? [];
    if (first === relation.name)
      follow(entity, shortcut, membersOf(other, mappingOf(other).relations.get(second))[0]);
  }
  // As its second step: `entity` is the one in between, and each of its parents may be a start.
  if (!relation.fields) return;
  for (const slot of stateOf(entity).slots.values()) {
    const [start] = slot.relation.fields && slot.relation !== relation ? slot.members.keys() : [];
    for (const shortcut of start ? mappingOf(start).shortcuts : []) {
      const [first, second] = shortcut.through ?? [];
      if (start && second === relation.name && first === inverseOf(slot.relation, start).name) {
        follow(start, shortcut, other);
      }
    }
  }
}

/** Changes both sides, and no key. */
export function countBoth(
  entity: object,
  relation: Relation,
  other: object,
  step: number,
  changes: Changes,
): void {
  count(entity, relation, other, step, changes);
  count(other, inverseOf(relation, other), entity, step, changes);
}
