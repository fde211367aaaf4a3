import { keyOf } from "../schema/names";
import type { QualifiedName } from "../schema/types";
import { expectFound, indexBy } from "../support/collections";
import type { Entity, Field, Model, Relation, RowModel } from "./types";

/** Follows the references in a Model. */
export class ModelLookup {
  readonly #entities: ReadonlyMap<string, Entity>;
  readonly #rows: ReadonlyMap<string, RowModel>;
  readonly #relations = new Map<Entity, ReadonlyMap<string, Relation>>();

  constructor(readonly model: Model) {
    this.#entities = indexBy(model.entities, (entity) => entity.className);
    this.#rows = indexBy(model.rows, (row) => keyOf(row.table));
  }

  entity(className: string): Entity {
    return expectFound(this.#entities.get(className), `the class ${className}`);
  }

  has(className: string): boolean {
    return this.#entities.has(className);
  }

  row(table: QualifiedName): RowModel | undefined {
    return this.#rows.get(keyOf(table));
  }

  parentOf({ parent }: Entity): Entity | undefined {
    return parent && this.entity(parent.className);
  }

  root(entity: Entity): Entity {
    return entity.parent ? this.root(this.entity(entity.parent.className)) : entity;
  }

  /** From the root down to the entity itself. */
  lineage(entity: Entity): Entity[] {
    const parent = this.parentOf(entity);
    return parent ? [...this.lineage(parent), entity] : [entity];
  }

  /** The entity, then all the classes below it. */
  family(entity: Entity): Entity[] {
    return [entity, ...entity.subclasses.flatMap((name) => this.family(this.entity(name)))];
  }

  /** Inherited fields first. */
  allFields(entity: Entity): readonly Field[] {
    return entity.parent ? this.lineage(entity).flatMap((level) => level.fields) : entity.fields;
  }

  field(entity: Entity, name: string): Field {
    const field = this.allFields(entity).find((candidate) => candidate.name === name);
    return expectFound(field, `the field ${entity.className}.${name}`);
  }

  /** Indexed, since every key to a much-used table asks for its other side. */
  relation(entity: Entity, name: string): Relation {
    let byName = this.#relations.get(entity);
    if (!byName) {
      const relations = this.lineage(entity).flatMap((level) => level.relations);
      this.#relations.set(entity, (byName = indexBy(relations, (relation) => relation.name)));
    }
    return expectFound(byName.get(name), `the relation ${entity.className}.${name}`);
  }
}

/** The class names that a relation can lead to. */
export function targetsOf(relation: Relation): string[] {
  if (relation.via !== "polymorphic") return [relation.target];
  return [...new Set(relation.targets.map(({ target }) => target))];
}
