// What adding to a collection and removing from it mean for a member's key.
import { Collection, Utils } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import type { Entity, Property } from "./orm-model";

interface Members {
  owner: Entity;
  property: Property;
}

/** `before` is what the member's relation held. */
type Observer = (member: Entity, relation: string, before: unknown, owner: Entity) => void;
const observers = new Set<Observer>();

/** Has `observer` called for each entity that was given to a one-to-many's `add` or `remove`. */
export function onMembers(observer: Observer): void {
  observers.add(observer);
  for (const method of ["add", "remove"]) wrapClassMethod(Collection, method, observed);
}

function observed(
  { owner, property: { kind, mappedBy } }: Members,
  change: (...args: unknown[]) => unknown,
  first: unknown,
  ...others: unknown[]
): unknown {
  if (kind !== "1:m" || !mappedBy || typeof first === "function") return change(first, ...others);
  const given = [...Utils.asArray(first), ...others];
  const members = given.filter((at) => Utils.isEntity(at)) as Entity[];
  const before = members.map((member) => member[mappedBy]);
  const result = change(given);
  for (const [at, member] of members.entries())
    for (const observer of observers) observer(member, mappedBy, before[at], owner);
  return result;
}
