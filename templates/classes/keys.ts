import type { Changes } from "./changes";
import { fieldOf, inverseOf, mappingOf, targetFor, type Relation } from "./mapping";
import { countBoth } from "./slots";
import { get, mapKeyOf, membersOf, stateOf, store } from "./state";
import { keyText, stored, validated } from "./values";

export type Assignment = readonly [entity: object, field: string, value: unknown];

/** Sets fields. Keys that point at them follow, and a relation whose key now differs is unloaded. */
export function assign(assignments: Assignment[], changes: Changes): void {
  const touched = new Set<object>();
  // The list grows as it is walked, so that all keys have followed before any is compared.
  for (const [entity, name, value] of assignments) {
    if (Object.is(get(entity, name), value)) continue;
    setField(entity, name, value, changes);
    touched.add(entity);
    for (const { relation, members } of stateOf(entity).slots.values()) {
      if (relation.fields || relation.through) continue;
      for (const child of members.keys()) {
        const key = inverseOf(relation, child);
        if (key.fields && targetFor(key, entity).references?.includes(name)) {
          assignments.push(...keyOf(child, key, entity));
        }
      }
    }
  }
  for (const entity of touched) {
    for (const { relation, members } of stateOf(entity).slots.values()) {
      const [parent] = relation.fields ? members.keys() : [];
      if (parent && !pointsAt(entity, relation, parent))
        countBoth(entity, relation, parent, -1, changes);
    }
  }
}

function setField(entity: object, name: string, value: unknown, changes: Changes): void {
  const maps = [...(stateOf(entity).maps ?? [])].filter(
    ({ relation }) => mapKeyOf(relation) === name,
  );
  for (const { view } of maps) view?.check?.(entity, value);
  changes.touch(entity, name);
  for (const relation of mappingOf(entity).relations.values()) {
    if (relation.fields?.includes(name)) changes.touch(entity, relation.name);
  }
  for (const { view } of maps) view?.remove(entity);
  store(entity, name, value);
  for (const { view } of maps) view?.add(entity);
}

/** The values that make `child` point at `parent`. */
export function keyOf(child: object, relation: Relation, parent: object): Assignment[] {
  const { references = [], type } = targetFor(relation, parent);
  const mapping = mappingOf(child);
  const values = (relation.fields ?? []).flatMap((name, index): Assignment[] => {
    const [own, theirs] = [
      fieldOf(mapping, name),
      fieldOf(mappingOf(parent), references[index] ?? ""),
    ];
    const value = get(parent, theirs.name);
    // A parent that has no key yet must not erase what another relation has set.
    if (value === undefined && isShared(child, relation, name)) return [];
    const fits = value == null || (own.type === theirs.type && own.validate === theirs.validate);
    if (fits) return [[child, name, value]];
    const plain = stored(theirs, value);
    const raw = theirs.spelled || theirs.type === "boolean" ? theirs.codec.write?.(plain) : plain;
    return [[child, name, validated(mapping, own, own.codec.read(raw))]];
  });
  return relation.typeField === undefined ? values : [...values, [child, relation.typeField, type]];
}

/** The values that make `child` point at nothing. A NOT NULL key stays, so the row can be found. */
export function emptyKeyOf(child: object, relation: Relation): Assignment[] {
  const names = [
    ...(relation.fields ?? []),
    ...(relation.typeField === undefined ? [] : [relation.typeField]),
  ];
  const nullable = names.filter((name) => fieldOf(mappingOf(child), name).nullable);
  const unshared = nullable.filter((name) => !isShared(child, relation, name));
  return (unshared.length > 0 ? unshared : nullable).map((name) => [child, name, null]);
}

function isShared(child: object, relation: Relation, name: string): boolean {
  return [...mappingOf(child).relations.values()].some(
    (other) =>
      other !== relation && other.fields?.includes(name) && membersOf(child, other).length > 0,
  );
}

function pointsAt(child: object, relation: Relation, parent: object): boolean {
  const { references = [] } = targetFor(relation, parent);
  return keyOf(child, relation, parent).every(([, name, value]) => {
    const [field, held] = [fieldOf(mappingOf(child), name), get(child, name)];
    const key = mappingOf(parent).fields.get(
      references[relation.fields?.indexOf(name) ?? -1] ?? "",
    );
    return value == null || held == null
      ? value === held
      : keyText(field, value, key) === keyText(field, held, key);
  });
}
