import { keyOf } from "../schema/names";
import type { QualifiedName } from "../schema/types";
import { expectFound, indexBy } from "../support/collections";
import type { Entity, Field, Model, Relation, RowModel } from "./types";

/** Follows the references in a Model. */
export class ModelLookup {
  readonly #entities: ReadonlyMap<string, Entity>;
  readonly #rows: ReadonlyMap<string, RowModel>;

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

  /** From the root down to the entity itself. */
  lineage(entity: Entity): Entity[] {
    return entity.parent
      ? [...this.lineage(this.entity(entity.parent.className)), entity]
      : [entity];
  }

  descendants(entity: Entity): Entity[] {
    const children = entity.subclasses.map((name) => this.entity(name));
    return children.flatMap((child) => [child, ...this.descendants(child)]);
  }

  /** Inherited fields first. */
  allFields(entity: Entity): readonly Field[] {
    return entity.parent ? this.lineage(entity).flatMap((level) => level.fields) : entity.fields;
  }

  field(entity: Entity, name: string): Field {
    const field = this.allFields(entity).find((candidate) => candidate.name === name);
    return expectFound(field, `the field ${entity.className}.${name}`);
  }

  relation(entity: Entity, name: string): Relation {
    const relations = this.lineage(entity).flatMap((level) => level.relations);
    const relation = relations.find((candidate) => candidate.name === name);
    return expectFound(relation, `the relation ${entity.className}.${name}`);
  }
}

/** The class names that a relation can lead to. */
export function targetsOf(relation: Relation): string[] {
  if (relation.via !== "polymorphic") return [relation.target];
  return [...new Set(relation.targets.map(({ target }) => target))];
}
