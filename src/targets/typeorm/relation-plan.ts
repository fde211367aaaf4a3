// Which relations TypeORM can map, and how.
import { allRelations, isPolymorphic, junctionOf, shortcutOf } from "../../mapping/relations";
import type { Entity, KeyRelation, Relation } from "../../model/types";
import { keyOf } from "../../schema/names";
import type { ForeignKey } from "../../schema/types";
import type { TypeOrmContext } from "./context";
import { addsUnique } from "./quirks/one-to-one-keys";
import { cycleBreakers } from "./quirks/required-cycles";

export class RelationPlan {
  readonly #mapped = new Map<Entity, readonly Relation[]>();
  /** The foreign keys that a relation's own decorators create. */
  readonly declared = new Set<ForeignKey>();
  /** The join tables that no many-to-many stands for. */
  readonly uncrossed = new Set<string>();
  readonly #breakers: ReadonlySet<KeyRelation>;

  constructor(private readonly context: TypeOrmContext) {
    for (const entity of context.model.entities) {
      // A one-to-many needs its other side, even where the user dropped that.
      const relations = allRelations(entity).filter((relation) => this.#check(entity, relation));
      this.#mapped.set(entity, relations);
      for (const relation of relations) {
        const key = relation.via === "key" && this.constraintOf(entity, relation);
        if (key) this.declared.add(key);
      }
    }
    this.#breakers = cycleBreakers(context);
  }

  relationsOf(entity: Entity): readonly Relation[] {
    return this.#mapped.get(entity) ?? [];
  }

  /** The constraint that the relation's own decorators create. Any other gets a `@ForeignKey`. */
  constraintOf(entity: Entity, relation: KeyRelation): ForeignKey | undefined {
    const table = this.context.tableOf(entity);
    // Siblings may each have a relation for one key, which must be declared once.
    return addsUnique(relation, table) || table.family.length > 1 ? undefined : relation.foreignKey;
  }

  /** Whether TypeORM may be told that the relation is required. */
  isRequired(relation: KeyRelation): boolean {
    return relation.required && relation.foreignKey !== undefined && !this.#breakers.has(relation);
  }

  #check(entity: Entity, relation: Relation): boolean {
    const name = `${entity.className}.${relation.name}`;
    const obstacle = this.#obstacle(entity, relation);
    if (obstacle && relation.via === "joinTable") this.uncrossed.add(keyOf(relation.joinTable));
    if (obstacle) this.context.warn("unsupported-relation", `${name} is left out: ${obstacle}.`);
    else if (relation.collection && relation.collection.kind !== "list") {
      const message = `${name} is an array: TypeORM has no ${relation.collection.kind}.`;
      this.context.warn("unsupported-collection", message);
    }
    return obstacle === undefined;
  }

  #obstacle(entity: Entity, relation: Relation): string | undefined {
    if (isPolymorphic(relation) && relation.via !== "joinTable")
      return "TypeORM has no polymorphic links. The type and id columns stay as fields";
    if (relation.via === "joinTable" && relation.type)
      return `TypeORM cannot share a join table by a type column. Use the class of ${this.context.label(relation.joinTable)}`;
    if (relation.via === "through") {
      const { association, near, far } = shortcutOf(entity, relation, this.context);
      const legs = [this.#obstacle(entity, near), this.#obstacle(association, far)];
      if (association.parent) return "TypeORM cannot lead a many-to-many across a subclass";
      if (legs.some(Boolean)) return legs.find(Boolean);
    }
    const junction = junctionOf(entity, relation, this.context);
    if (junction?.table.name === "hasOwnProperty")
      return `TypeORM cannot start with a join table of that name. Use the class of ${this.context.label(junction.table)}`;
    if (junction?.near.columns.some((name) => junction.far.columns.includes(name)))
      return `TypeORM cannot join by two keys that share a column. Use the class of ${this.context.label(junction.table)}`;
    return undefined;
  }
}
