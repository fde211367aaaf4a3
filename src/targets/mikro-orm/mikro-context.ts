import type { Facts } from "../../dialects/facts";
import { factsOf } from "../../dialects/registry";
import { relatedModule } from "../../emit/related-classes";
import { ModelLookup } from "../../model/lookup";
import type { Entity, Field, Model } from "../../model/types";
import { defaultSchemaOf, keyOf } from "../../schema/names";
import type { EnumType, QualifiedName } from "../../schema/types";
import { indexBy } from "../../support/collections";
import type { Warn } from "../../support/problems";
import type { EntityScope, ScopeSettings } from "./entity-scope";
import { mapKeys, type KeyMapping } from "./key-mappings";
import { keyColumnsOf, storageOf } from "./storage";

/** What the files of the `mikro-orm` target need to know of each other. */
export class MikroContext extends ModelLookup {
  readonly facts: Facts;
  readonly #keyColumns = new Map<Entity, readonly string[]>();
  readonly #mappings = new Map<Entity, readonly KeyMapping[]>();
  readonly #owners: ReadonlyMap<string, Entity>;

  constructor(
    model: Model,
    readonly settings: ScopeSettings,
    readonly warn: Warn,
  ) {
    super(model);
    this.facts = factsOf(model.dialect);
    this.#owners = indexBy(model.entities.filter(ownsTable), ({ table }) => keyOf(table));
  }

  root(entity: Entity): Entity {
    return entity.parent ? this.root(this.entity(entity.parent.className)) : entity;
  }

  /** The topmost class of a table. */
  ownerOf(table: QualifiedName): Entity | undefined {
    return this.#owners.get(keyOf(table));
  }

  keyColumns(entity: Entity): readonly string[] {
    const root = this.root(entity);
    const columns = this.#keyColumns.get(root) ?? keyColumnsOf(root, this.model.dialect);
    this.#keyColumns.set(root, columns);
    return columns;
  }

  /** Of the class's own relations. */
  keyMappings(entity: Entity): readonly KeyMapping[] {
    const mappings = this.#mappings.get(entity) ?? mapKeys(entity, this);
    this.#mappings.set(entity, mappings);
    return mappings;
  }

  /** The relation that has a field's column in its place. The field may be inherited. */
  carrierOf(entity: Entity, field: Field): KeyMapping | undefined {
    const owner = this.lineage(entity).find(({ fields }) => fields.includes(field)) ?? entity;
    return this.keyMappings(owner).find(
      ({ form, columns }) => form === "column" && columns[0] === field.column.name,
    );
  }

  /** The name of the property that has a field's column. */
  holderOf(entity: Entity, field: Field): string {
    return this.carrierOf(entity, field)?.relation.name ?? field.name;
  }

  /** The fields of MikroORM's primary key, in its order. */
  keyFields(entity: Entity): Field[] {
    const { fields } = this.root(entity);
    return this.keyColumns(entity).flatMap(
      (name) => fields.find(({ column }) => column.name === name) ?? [],
    );
  }

  /** The field at the end of a chain of keys, whose values this one has. */
  valueField(entity: Entity, field: Field): Field {
    const carrier = this.carrierOf(entity, field);
    const target = carrier && this.entity(carrier.relation.target);
    const key = target && this.keyFields(target)[0];
    return target && key ? this.valueField(target, key) : field;
  }

  /** The enum types that no table uses, which the first table keeps from being dropped. */
  unusedEnumsOf(entity: Entity): readonly EnumType[] {
    const { dialect, entities, enums } = this.model;
    const isTable = (it: Entity): boolean => !it.parent && storageOf(it) === "table";
    if (dialect !== "postgres" || enums.length === 0 || entity !== entities.find(isTable))
      return [];
    const columns = entities
      .filter((it) => storageOf(it) === "table")
      .flatMap(({ table }) => table.columns);
    const used = new Set(columns.flatMap(({ type }) => (type.enum ? keyOf(type.enum) : [])));
    return enums.filter((type) => !used.has(keyOf(type)));
  }

  schemaOf({ schema }: QualifiedName): string | undefined {
    return schema === defaultSchemaOf(this.model.dialect) ? undefined : schema;
  }

  quotedName(table: QualifiedName): string {
    return [this.schemaOf(table) ?? [], table.name].flat().map(this.facts.quoteName).join(".");
  }

  /** The class that users see, as a name in this file. */
  classIn(scope: EntityScope, entity: Entity, use: "type" | "value"): string {
    const { extension, subclasses, className } = entity;
    const direct = extension?.from ?? (subclasses.length > 0 && `./${declaringModule(entity)}`);
    const from = direct || relatedModule(entity, this.model, scope);
    return scope[use](from, className);
  }
}

export function ownsTable({ parent }: Entity): boolean {
  return parent?.strategy !== "singleTable";
}

/** The name of the generated class, which the user's subclass may be standing in front of. */
export function declaredName({ extension, className }: Entity): string {
  return extension?.baseName ?? className;
}

/**
 * Schemas import each other's classes in cycles, which is harmless until one extends another. So
 * a class that is extended has a file without its schema, which loads no class but its parent.
 */
export function declaringModule({ extension, subclasses, module }: Entity): string {
  return extension || subclasses.length > 0 ? `${module}.base` : module;
}
