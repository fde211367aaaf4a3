import { Changes, type Change } from "./changes";
import { viewOf } from "./collections";
import { assign, emptyKeyOf } from "./keys";
import { fieldOf, mappingOf, type Entity, type Relation } from "./mapping";
import { replace } from "./relations";
import { get, slotOf, stateOf } from "./state";
import { validated } from "./values";

export function fieldAccessor(name: string): PropertyDescriptor {
  return {
    enumerable: true,
    configurable: true,
    get(this: object) {
      return stateOf(this).values.get(name);
    },
    set(this: object, value: unknown) {
      const mapping = mappingOf(this);
      const field = fieldOf(mapping, name);
      if (field.readonly) throw new TypeError(`${mapping.definition.name}.${name} is read-only.`);
      const accepted = validated(mapping, field, value);
      Changes.of((changes) => assign([[this, name, accepted]], changes));
    },
  };
}

export function relationAccessor(relation: Relation): PropertyDescriptor {
  return {
    configurable: true,
    get(this: object) {
      // Tools that walk a prototype read its getters too.
      return stateOf(this) ? readRelation(this, relation) : undefined;
    },
    set(this: object, value: unknown) {
      const locked = relation.fields?.find((name) => fieldOf(mappingOf(this), name).readonly);
      if (locked) throw new TypeError(`${relation.owner.definition.name}.${locked} is read-only.`);
      writeRelation(this, relation, value);
    },
  };
}

function readRelation(entity: object, relation: Relation): unknown {
  const { slots } = stateOf(entity);
  if (relation.many) {
    // A shortcut is loaded once its first step is.
    const source = relation.through
      ? mappingOf(entity).relations.get(relation.through[0])
      : relation;
    return source && slots.has(source) ? viewOf(slotOf(entity, relation)).collection : undefined;
  }
  const [member] = slots.get(relation)?.members.keys() ?? [];
  const isNone = relation.fields
    ? relation.fields.some((name) => get(entity, name) === null)
    : slots.has(relation);
  return member ?? (isNone ? null : undefined);
}

export function writeRelation(entity: object, relation: Relation, value: unknown): void {
  const many = (value instanceof Map ? value.values() : value) as Iterable<object>;
  const members = value == null ? [] : relation.many ? [...many] : [value];
  Changes.of((changes) => {
    replace(entity, relation, members, changes);
    // The key must go even if the relation was never loaded.
    if (value === null && relation.fields) assign(emptyKeyOf(entity, relation), changes);
  });
}

/** Calls the listener after each change of a field or relation. Returns a function that stops it. */
export function observe<T extends Entity, Name extends Exclude<keyof T & string, keyof Entity>>(
  entity: T,
  name: Name,
  listener: (change: Change<T[Name]>) => void,
): () => void {
  const { fields, relations, definition } = mappingOf(entity);
  const state = stateOf(entity);
  if (!fields.has(name) && !relations.has(name)) {
    throw new TypeError(`${definition.name} has no field or relation ${name}.`);
  }
  // Until now a plain field cost nothing: it was an ordinary property.
  if (fields.has(name) && !state.values.has(name)) {
    state.values.set(name, entity[name]);
    Object.defineProperty(entity, name, fieldAccessor(name));
  }
  const listeners = state.listeners?.get(name) ?? new Set();
  (state.listeners ??= new Map()).set(name, listeners.add(listener));
  return () => void listeners.delete(listener);
}
