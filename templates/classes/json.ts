import { writeRelation } from "./accessors";
import { Changes } from "./changes";
import { keyIn } from "./graph";
import {
  fieldOf,
  inverseOf,
  mappingOf,
  mappingOfClass,
  relatedClass,
  targetFor,
  targetsOf,
  type EntityClass,
  type Field,
  type Mapping,
  type Relation,
} from "./mapping";
import { refuse } from "./refuse";
import { connect } from "./relations";
import { get, membersOf } from "./state";
import { classFor, construct, familyOf, reader, type Reader } from "./subclasses";
import { errorAbout, stored, validated } from "./values";

type JsonObject = Record<string, unknown>;

/**
 * The fields, and the loaded relations nested. Each object's relations are given once, where it is
 * nearest to the root; elsewhere it has only its fields, and an `$id` that says which one it is.
 */
export function toJSON<Json>(root: object): Json {
  const result = fieldsToJson(root);
  const first = new Map([[root, result]]);
  const queue: [object, JsonObject, Relation?][] = [[root, result]];
  let repeated = 0;

  for (const [entity, json, wayBack] of queue) {
    for (const relation of mappingOf(entity).relations.values()) {
      if (relation.through || relation.hidden || (relation === wayBack && !relation.many)) continue;
      if (get(entity, relation.name) === undefined) continue;
      const members = membersOf(entity, relation).map((member) => {
        const [nested, earlier] = [fieldsToJson(member), first.get(member)];
        if (earlier) return Object.assign(nested, { $id: (earlier["$id"] ??= ++repeated) });
        first.set(member, nested);
        queue.push([member, nested, inverseOf(relation, member)]);
        return nested;
      });
      json[relation.name] = relation.many ? members : (members[0] ?? null);
    }
  }
  return result as Json;
}

function fieldsToJson(entity: object): JsonObject {
  const { fields, lineage, definition } = mappingOf(entity);
  // Without a discriminator, nothing else says which subclass this is.
  const json: JsonObject =
    lineage.length > 1 && !definition.identity ? { $class: definition.name } : {};
  for (const field of fields.values()) {
    const value = field.column === undefined ? undefined : stored(field, get(entity, field.name));
    if (value !== undefined)
      json[field.name] = value !== null && field.codec.toJSON ? field.codec.toJSON(value) : value;
  }
  return json;
}

export function jsonReader<Json, Result>(type: EntityClass): Reader<Json, Result> {
  return reader(type, readJson);
}

function readJson(type: EntityClass, root: unknown): object {
  const shared = new Map<unknown, object>();
  const queue: [object, JsonObject][] = [];
  const revive = (base: EntityClass, json: unknown): object => {
    if (typeof json !== "object" || json === null)
      refuse(json, `the JSON of a ${mappingOfClass(base).definition.name}`);
    const id = get(json, "$id");
    const entity = shared.get(id) ?? fieldsFromJson(base, json as JsonObject);
    if (id !== undefined) shared.set(id, entity);
    queue.push([entity, json as JsonObject]);
    return entity;
  };

  const result = revive(type, root);
  for (const [entity, json] of queue) {
    for (const relation of mappingOf(entity).relations.values()) {
      const nested = json[relation.name];
      if (nested === undefined || relation.through) continue;
      const one = (item: unknown): object => revive(targetClass(entity, relation), item);
      const many = (): object[] =>
        Array.isArray(nested) ? nested.map(one) : refuse(nested, `a list for ${relation.name}`);
      const members = relation.many ? many() : nested === null ? [] : [one(nested)];
      for (const member of members) linkAsSpelled(entity, relation, member);
      writeRelation(entity, relation, relation.many ? members : (members[0] ?? null));
    }
  }
  return result;
}

/** A key that the database takes for its parent's keeps its own spelling. */
function linkAsSpelled(entity: object, relation: Relation, member: object): void {
  const [child, key, parent] = relation.fields
    ? [entity, relation, member]
    : [member, inverseOf(relation, member), entity];
  if (!key.fields) return;
  const { references = [] } = targetFor(key, parent);
  const keys = references.map((name) => fieldOf(mappingOf(parent), name));
  const own = keyIn(child, key.fields, keys);
  if (own !== undefined && own === keyIn(parent, references, keys))
    Changes.of((changes) => connect(child, key, parent, changes, true));
}

function targetClass(entity: object, relation: Relation): EntityClass {
  const type = relation.typeField === undefined ? undefined : get(entity, relation.typeField);
  const found = targetsOf(relation).find((target) => target.type === type);
  return relatedClass(
    relation.owner,
    (found ?? refuse(type, `a known ${relation.typeField}`)).target,
  );
}

function fieldsFromJson(base: EntityClass, json: JsonObject): object {
  const named = familyOf(base).find(
    (type) => mappingOfClass(type).definition.name === json["$class"],
  );
  const type = named ?? classFor(base, (field) => valueFromJson(mappingOfClass(base), field, json));
  const mapping = mappingOfClass(type);
  const values: JsonObject = {};
  for (const field of mapping.fields.values()) {
    if (field.column !== undefined)
      values[field.name] = validated(mapping, field, valueFromJson(mapping, field, json));
  }
  return construct(type, values);
}

function valueFromJson(
  mapping: Mapping,
  { name, nullable, type, codec }: Field,
  json: JsonObject,
): unknown {
  const value = json[name];
  if (value === undefined || (value === null && (nullable || type === "json"))) return value;
  try {
    return (codec.fromJSON ?? codec.read)(value);
  } catch (cause) {
    throw errorAbout(`Cannot read ${mapping.definition.name}.${name} from JSON`, cause);
  }
}
