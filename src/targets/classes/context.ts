import type { ModuleScope } from "../../emit/module-scope";
import { declaringModule, relatedModule } from "../../mapping/files/class-modules";
import type { FileOfClass } from "../../mapping/files/class-parts";
import { Mapping, type MappingContext } from "../../mapping/mapping";
import { allRelations, shortcutOf } from "../../mapping/relations";
import type { ValueType } from "../../mapping/values";
import type { Entity, Field, Model, Relation } from "../../model/types";
import { indexBy } from "../../support/collections";
import { values } from "./profile";
import { runtimeModule } from "./runtime-file";
import { exactCode } from "./value-code";

export type ClassFile = FileOfClass<ClassContext>;

/** What the files of the `classes` target need to know of each other. */
export class ClassContext extends Mapping {
  readonly #tracked = new Set<Field>();
  readonly #referring = new Set<Field>();
  /** By the module that declares them. */
  readonly #subclasses: ReadonlyMap<string, Entity>;

  constructor(model: Model, context: MappingContext) {
    super(model, values, context);
    this.#subclasses = indexBy(
      model.entities.filter(({ parent }) => parent),
      declaringModule,
    );
    for (const entity of model.entities) {
      for (const relation of allRelations(entity)) {
        if (relation.via !== "key" && relation.via !== "polymorphic") continue;
        for (const name of relation.fields) this.#referring.add(this.field(entity, name));
      }
    }
    for (const relation of model.entities.flatMap(allRelations)) {
      const ends =
        relation.via === "polymorphic"
          ? relation.targets
          : relation.via === "key"
            ? [relation]
            : [];
      for (const { target, referencedFields } of ends) this.#track(target, referencedFields);
      if (relation.via === "joinTable") this.#track(relation.target, relation.referencedFields);
      if (relation.collection?.kind === "map")
        this.#track(relation.target, [relation.collection.keyField]);
    }
  }

  #track(className: string, names: readonly string[]): void {
    for (const name of names) this.#tracked.add(this.field(this.entity(className), name));
  }

  /** Whether another class's key, or a map, must notice when this field changes. */
  isTracked(field: Field): boolean {
    return this.#tracked.has(field);
  }

  /** Whether the field is a key of dates that the engine compares as they are spelled. */
  isSpelledKey(field: Field): boolean {
    if (!this.#tracked.has(field) && !this.#referring.has(field)) return false;
    const { type } = this.dialect.driverValue(field.column.type);
    return this.value(field).type === "Date" && type !== "Date" && !field.column.type.dimensions;
  }

  override elementType(type: ValueType, scope: ModuleScope): string {
    if (type === "json") return scope.type(runtimeModule, "JsonValue");
    return type === "interval" ? "object" : super.elementType(type, scope);
  }

  /** The key of a field in a row that joins all the tables of its class. */
  rowKey(entity: Entity, { column }: Field): string {
    const above = entity.parent
      ? this.lineage(entity).filter(({ table }) => table !== entity.table)
      : [];
    const isShadowed = above.some(({ table }) =>
      table.columns.some(({ name }) => name === column.name),
    );
    return isShadowed ? `${entity.table.name}.${column.name}` : column.name;
  }

  /** A discriminator's or a type column's value, as code. */
  tagCode(entity: Entity, field: string, value: string): string {
    return exactCode(value, this.field(entity, field), this) ?? "undefined";
  }

  /** A shortcut cannot make the entity in between if that needs more than its two keys. */
  isReadonly(entity: Entity, relation: Relation): boolean {
    if (relation.via !== "through") return false;
    const { association, unfilled } = shortcutOf(entity, relation, this);
    const needsMore = unfilled.some((field) => !field.initial && !this.isTag(association, field));
    return association.abstract || association.table.kind !== "table" || needsMore;
  }

  /** A discriminator, or the type column of a polymorphic link: the runtime fills those in. */
  isTag(entity: Entity, { name }: Field): boolean {
    return this.lineage(entity).some(
      ({ discriminator, relations }) =>
        discriminator === name ||
        relations.some((relation) => relation.via === "polymorphic" && relation.typeField === name),
    );
  }

  /** The types that come from the same file as a related class, unless a class has that name. */
  hubTypes({ className }: Entity): string[] {
    return this.has(`${className}Json`) ? [] : [`${className}Json`];
  }

  /** The class that users see, or one of the types that come with it, as a name in this file. */
  typeIn(scope: ModuleScope, entity: Entity, suffix: "" | "Init" | "Row" | "Json" = ""): string {
    const name = entity.className + suffix;
    const isHere = scope.module === declaringModule(entity) && (suffix !== "" || !entity.extension);
    if (isHere) return name;
    if (suffix) {
      const isInHub = this.hubTypes(entity).includes(name);
      return scope.type(
        isInHub ? relatedModule(entity, this.model, scope) : `./${entity.module}`,
        name,
      );
    }
    const subclass = this.#subclasses.get(scope.module);
    const isParent = subclass?.parent?.className === name;
    const from = isParent
      ? parentModule(subclass, entity)
      : relatedModule(entity, this.model, scope);
    return scope.type(from, name);
  }
}

/** A file that is itself extended takes its parent from the source, never through a cycle. */
export function parentModule(entity: Entity, parent: Entity): string {
  if (declaringModule(entity) === entity.module) return `./${parent.module}`;
  return parent.extension?.from ?? `./${declaringModule(parent)}`;
}

export function unionName(entity: Entity): string | undefined {
  const isMarked = entity.discriminator !== undefined || entity.identities.length > 0;
  return isMarked && entity.subclasses.length > 0 ? `Any${entity.className}` : undefined;
}
