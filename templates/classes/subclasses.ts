import { loadedKey } from "./define";
import {
  fieldOf,
  findMapping,
  mappingOfClass,
  relatedClass,
  relatedClasses,
  type EntityClass,
  type Field,
  type Mapping,
} from "./mapping";

/** `fromRow` or `fromJSON`. Called on a subclass of the user's, it gives that subclass. */
export type Reader<Input, Result> = {
  read<T extends Result>(this: { readonly prototype: T }, input: Input): T;
  read(input: Input): Result;
}["read"];

export function reader<Input, Result>(
  type: EntityClass,
  read: (type: EntityClass, input: Input) => object,
): Reader<Input, Result> {
  // Passed as a callback, as in `rows.map(Order.fromRow)`, it has no `this`.
  return function (this: unknown, input: Input) {
    const isSubclass = typeof this === "function" && this.prototype instanceof type;
    return read(isSubclass ? (this as EntityClass) : type, input);
  } as Reader<Input, Result>;
}

/** The class itself and all below it, each as the user's subclass if there is one. */
export function familyOf(type: EntityClass): EntityClass[] {
  const mapping = mappingOfClass(type);
  const children =
    mapping.related?.().filter((other) => findMapping(other)?.lineage[1] === mapping) ?? [];
  const own =
    type === mapping.class && mapping.related
      ? relatedClass(mapping, mapping.definition.name)
      : type;
  return [own, ...children.flatMap(familyOf)];
}

/** Picks the class whose discriminator values these are. */
export function classFor(type: EntityClass, valueOf: (field: Field) => unknown): EntityClass {
  const mapping = mappingOfClass(type);
  const family = familyOf(type);
  const isMarked = mapping.lineage.some(({ definition }) => definition.discriminator !== undefined);
  if (!isMarked) return family[0] ?? type;

  const marked = family.filter((member) => {
    const { abstract, identity } = mappingOfClass(member).definition;
    return identity && !abstract;
  });
  const found = marked.find((member) =>
    marksOf(mappingOfClass(member)).every(([field, value]) => valueOf(field) === value),
  );
  if (found) return found;
  if (mapping.definition.discriminator !== undefined) relatedClasses(mapping);

  const describe = (marks: [Field, unknown][]): string =>
    marks
      .map(
        ([field, value]) =>
          `${field.column} = ${typeof value === "string" ? JSON.stringify(value) : value}`,
      )
      .join(", ");
  const known = marked.map((member) => marksOf(mappingOfClass(member)));
  const held = new Map(known.flat().map(([field]) => [field, valueOf(field)]));
  const given =
    describe([...held].filter(([, value]) => value !== undefined)) || "no discriminator";
  throw new TypeError(
    `No ${mapping.definition.name} has ${given}. Known: ${known.map(describe).join("; ")}.`,
  );
}

/** A class with no value of its own discriminator has the rows where that is null. */
function marksOf(mapping: Mapping): [Field, unknown][] {
  const { discriminator, identity } = mapping.definition;
  const marks =
    discriminator === undefined ? { ...identity } : { [discriminator]: null, ...identity };
  return Object.entries(marks).map(([name, value]) => [fieldOf(mapping, name), value]);
}

/** Runs the class's constructor, the user's included, on values that are already checked. */
export function construct(type: EntityClass, values: Record<string, unknown>): object {
  return Reflect.construct(type, [Object.assign(values, { [loadedKey]: true })]) as object;
}
