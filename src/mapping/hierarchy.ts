import type { ModelLookup } from "../model/lookup";
import type { Entity, Field, Identity } from "../model/types";

export function ownsTable({ parent }: Entity): boolean {
  return parent?.strategy !== "singleTable";
}

export function isReadonlyField({ readonly, insert, name }: Field, entity: Entity): boolean {
  return readonly || insert === "never" || name === entity.discriminator;
}

/** The class's value of the root's discriminator, which is the only one that an ORM reads. */
export function rootIdentity(entity: Entity, lookup: ModelLookup): Identity | undefined {
  const { discriminator } = lookup.root(entity);
  return entity.identities.find(({ field }) => field === discriminator);
}

/** Whether the class's parent is marked by the same value. */
export function inherits(entity: Entity, identity: Identity, lookup: ModelLookup): boolean {
  const above = lookup.parentOf(entity)?.identities ?? [];
  return above.some(({ field, value }) => field === identity.field && value === identity.value);
}
