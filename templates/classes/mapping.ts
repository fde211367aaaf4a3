import type { Codec, codecs } from "./codecs";

export interface Entity {
  toRow(): object;
  toJSON(): object;
}

export type EntityClass<T = object> = abstract new (init: never) => T;

/** Returns the value to keep, which it may coerce. It refuses by throwing or returning `undefined`. */
export type Validator<T> = (value: never) => T | undefined;

export interface FieldDefinition {
  /** Absent for a transient field. */
  column?: string;
  /** The key in a row, where a parent's table has a column of the same name. */
  alias?: string;
  type?: keyof typeof codecs;
  values?: readonly (string | number)[];
  array?: number | "set";
  srid?: number;
  /** What the database overlooks when it compares this key. */
  ignores?: readonly ("case" | "accents" | "padding")[];
  /** A key of dates that the database compares as they are spelled. */
  spelled?: true;
  /** Its column has no type, and would keep a whole number that is bound as a double as one. */
  untyped?: true;
  nullable?: true;
  /** `SELECT *` leaves it out. */
  invisible?: true;
  /** A value, or a function that makes one. */
  default?: unknown;
  /** Without a value here, the database supplies one. */
  assigned?: true;
  /** Only the database writes it. */
  computed?: true;
  readonly?: true;
  /** A relation or a map depends on it, although it is no key of this class. */
  tracked?: true;
  validate?: Validator<unknown>;
  serialize?: (value: never) => unknown;
  /** `validate` and `serialize` take an array's elements one by one. */
  perElement?: true;
  description?: string;
}

export interface RelationDefinition {
  kind: "manyToOne" | "oneToOne" | "oneToMany" | "manyToMany";
  target?: string;
  inverse?: string;
  /** On the side that holds the key: its fields, and the target's that they equal. */
  fields?: readonly string[];
  references?: readonly string[];
  /** A polymorphic link has one target for each value of `typeField`. */
  typeField?: string;
  targets?: readonly Target[];
  /** The join table's columns, with the field that each holds of this side and of the target. */
  join?: {
    table: string;
    near: Record<string, string>;
    far: Record<string, string>;
    type?: [string, string];
  };
  /** A one-to-many of this class, and the to-one to follow from there. */
  through?: [string, string];
  collection?: "set" | { map: string };
  readonly?: true;
  hidden?: true;
}

export interface Target {
  type?: string | number | bigint | boolean;
  target?: string;
  inverse?: string;
  references?: readonly string[];
}

export interface EntityDefinition {
  name: string;
  table: string;
  primaryKey?: readonly string[];
  /** For a joined subclass: its table's key columns, with the inherited field that each holds. */
  parentKey?: Record<string, string>;
  abstract?: true;
  discriminator?: string;
  identity?: Record<string, unknown>;
  fields: Record<string, FieldDefinition>;
  relations?: Record<string, RelationDefinition>;
}

export interface Field extends FieldDefinition {
  readonly name: string;
  readonly table: string;
  readonly codec: Codec;
}

export interface Relation extends RelationDefinition {
  readonly name: string;
  readonly owner: Mapping;
  readonly many: boolean;
  /** Stands in for an other side that the model leaves out, so that keys still follow. */
  unnamedInverse?: Relation;
}

/** A class's definition, together with all that it inherits. */
export interface Mapping {
  readonly definition: EntityDefinition;
  readonly class: EntityClass;
  /** This mapping, then its ancestors. */
  readonly lineage: Mapping[];
  readonly fields: ReadonlyMap<string, Field>;
  readonly relations: ReadonlyMap<string, Relation>;
  readonly shortcuts: Relation[];
  /** For the fields that must notice an assignment. The others are plain properties. */
  readonly accessors: Map<string, PropertyDescriptor>;
  related?: () => readonly EntityClass[];
}

export const mappingKey = Symbol("mapping");

export function findMapping(type: unknown): Mapping | undefined {
  return (type as { [mappingKey]?: Mapping } | null | undefined)?.[mappingKey];
}

export function mappingOfClass(type: unknown): Mapping {
  const mapping = findMapping(type);
  if (!mapping) throw new TypeError("Expected an entity of this generated folder.");
  return mapping;
}

export function mappingOf(entity: object): Mapping {
  return mappingOfClass(entity.constructor);
}

export function isA(entity: unknown, name: string | undefined): boolean {
  const mapping = findMapping((entity as object | null | undefined)?.constructor);
  return mapping?.lineage.some(({ definition }) => definition.name === name) ?? false;
}

/** The classes that a class needs at run time: its targets, its subclasses, and the user's own. */
export function relatedClasses({ related, definition }: Mapping): readonly EntityClass[] {
  if (related) return related();
  throw new Error(
    `The classes around ${definition.name} are not loaded: import the generated index first.`,
  );
}

export function relatedClass(mapping: Mapping, name: string | undefined): EntityClass {
  return (
    relatedClasses(mapping).find((type) => findMapping(type)?.definition.name === name) ??
    mapping.class
  );
}

export function fieldOf(mapping: Mapping, name: string): Field {
  return mapping.fields.get(name) as Field;
}

export function targetsOf(relation: Relation): readonly Target[] {
  return relation.targets ?? [relation];
}

/** Which of a relation's targets this entity is. */
export function targetFor(relation: Relation, other: unknown): Target {
  const targets = targetsOf(relation);
  const lineage = findMapping((other as object | null | undefined)?.constructor)?.lineage ?? [];
  for (const { definition } of lineage) {
    const found = targets.find(({ target }) => target === definition.name);
    if (found) return found;
  }
  const expected = targets.map(({ target }) => target).join(" or ");
  throw new TypeError(
    `${relation.owner.definition.name}.${relation.name} takes an instance of ${expected}.`,
  );
}

export function inverseOf(relation: Relation, other: object): Relation {
  const { inverse } = targetFor(relation, other);
  const named = inverse === undefined ? undefined : mappingOf(other).relations.get(inverse);
  if (named) return named;
  const { owner, kind } = relation;
  const many = kind !== "oneToOne";
  const target = owner.definition.name;
  return (relation.unnamedInverse ??= {
    name: "",
    owner,
    kind,
    many,
    target,
    unnamedInverse: relation,
  });
}
