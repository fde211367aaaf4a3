import { fieldAccessor, relationAccessor, writeRelation } from "./accessors";
import { codecs, point, type Codec } from "./codecs";
import { arrayOf, asSpelled, oneOf, setOf } from "./containers";
import {
  findMapping,
  mappingKey,
  mappingOf,
  mappingOfClass,
  type EntityClass,
  type EntityDefinition,
  type Field,
  type FieldDefinition,
  type Mapping,
} from "./mapping";
import { get, set, slotOf, stateKey, type State } from "./state";
import { validated } from "./values";

/** Tells the runtime what a class holds, and gives the class its relations. */
export function defineEntity(type: EntityClass, definition: EntityDefinition): void {
  const parent = findMapping(type);
  const fields = new Map(parent?.fields);
  const relations = new Map(parent?.relations);
  const accessors = new Map(parent?.accessors);
  const mapping: Mapping = {
    definition,
    class: type,
    lineage: [],
    fields,
    relations,
    shortcuts: [],
    accessors,
  };
  mapping.lineage.push(mapping, ...(parent?.lineage ?? []));

  const watched = [...(definition.primaryKey ?? [])];
  for (const [name, field] of Object.entries(definition.fields)) {
    fields.set(name, { ...field, name, table: definition.table, codec: codecFor(field) });
    if (field.tracked || field.readonly || field.validate) watched.push(name);
  }
  for (const [name, declared] of Object.entries(definition.relations ?? {})) {
    const relation = { ...declared, name, owner: mapping, many: declared.kind.endsWith("Many") };
    relations.set(name, relation);
    watched.push(
      ...(declared.fields ?? []),
      ...(declared.typeField === undefined ? [] : [declared.typeField]),
    );
    if (!declared.hidden) Object.defineProperty(type.prototype, name, relationAccessor(relation));
  }
  mapping.shortcuts.push(...[...relations.values()].filter((relation) => relation.through));
  for (const name of watched) if (!accessors.has(name)) accessors.set(name, fieldAccessor(name));

  Object.defineProperty(type, mappingKey, { value: mapping });
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value: inspect,
  });
}

/** Names the classes that this one needs. They come from a function, since the imports are cyclic. */
export function relate(type: EntityClass, related: () => readonly EntityClass[]): void {
  mappingOfClass(type).related = related;
}

function codecFor({ type = "unknown", values, array, srid, spelled }: FieldDefinition): Codec {
  const plain = srid === undefined ? codecs[type] : point(srid);
  if (spelled) return asSpelled(plain);
  const codec = values ? oneOf(plain, values) : plain;
  if (array === "set") return setOf(codec);
  return array ? arrayOf(codec, type === "json" ? array : undefined) : codec;
}

/** Lets Node's console show values, where it would show `[Getter/Setter]`. */
function inspect(this: object): object {
  const copy = Object.create({ constructor: this.constructor }) as object;
  return Object.defineProperty(Object.assign(copy, this), Symbol.toStringTag, {
    value: this.constructor.name,
  });
}

/** Marks values that come from a row or from JSON: they are checked, and get no defaults. */
export const loadedKey = Symbol("loaded");

/** The body of a constructor. In a hierarchy, only that of the most derived class does the work. */
export function initialize(entity: object, type: EntityClass, init: object): void {
  const mapping = mappingOf(entity);
  if (mapping !== findMapping(type)) return;
  const { name: className, abstract, identity = {} } = mapping.definition;
  if (abstract) throw new TypeError(`${className} is abstract.`);
  const isLoaded = loadedKey in init;
  const state: State = { values: new Map(), slots: new Map() };
  Object.defineProperty(entity, stateKey, { value: state });

  for (const field of mapping.fields.values()) {
    const { name } = field;
    let value = get(identity, name) ?? get(init, name);
    if (!isLoaded || field.column === undefined) {
      value = validated(mapping, field, value === undefined ? startingValue(field) : value);
    }
    const accessor = mapping.accessors.get(name);
    if (accessor) {
      state.values.set(name, value);
      Object.defineProperty(entity, name, accessor);
    } else set(entity, name, value);
  }
  if (isLoaded) return;

  // Nothing can point at a new object yet, so its relations are known to be empty.
  const relations = [...mapping.relations.values()];
  for (const relation of relations) if (!relation.fields) slotOf(entity, relation);
  for (const relation of [...relations.filter(({ through }) => !through), ...mapping.shortcuts]) {
    const value = get(init, relation.name);
    if (value !== undefined) writeRelation(entity, relation, value);
  }
}

function startingValue(field: Field): unknown {
  if (field.default === undefined)
    return field.nullable && !field.assigned && !field.computed ? null : undefined;
  return typeof field.default === "function" ? field.default() : field.default;
}
