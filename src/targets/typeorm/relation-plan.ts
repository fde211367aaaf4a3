// Which relations TypeORM can map, and how.
import type { Entity, KeyRelation, Relation, ThroughRelation } from "../../model/types";
import { keyOf } from "../../schema/names";
import type { ForeignKey, QualifiedName } from "../../schema/types";
import { compareText } from "../../support/collections";
import type { TypeOrmContext } from "./context";
import { cycleBreakers } from "./required-cycles";

/** The way across a join table, or across the table of an entity in between. */
export interface Junction {
  readonly table: QualifiedName;
  readonly near: JunctionKey;
  readonly far: JunctionKey;
  readonly isOwner: boolean;
  /** A row needs more than the two keys. */
  readonly isReadonly: boolean;
}

export interface JunctionKey {
  readonly columns: readonly string[];
  readonly referencedColumns: readonly string[];
}

export class RelationPlan {
  readonly #mapped = new Map<Entity, readonly Relation[]>();
  readonly #declared = new Set<ForeignKey>();
  readonly #uncrossed = new Set<string>();
  readonly #breakers: ReadonlySet<KeyRelation>;

  constructor(private readonly context: TypeOrmContext) {
    for (const entity of context.model.entities) {
      // A one-to-many needs its other side, even where the user dropped that.
      const relations = [...entity.relations, ...entity.hiddenRelations].filter((relation) =>
        this.#check(entity, relation),
      );
      this.#mapped.set(entity, relations);
      for (const relation of relations) {
        const key = relation.via === "key" && this.constraintOf(entity, relation);
        if (key) this.#declared.add(key);
      }
    }
    this.#breakers = cycleBreakers(context);
  }

  relationsOf(entity: Entity): readonly Relation[] {
    return this.#mapped.get(entity) ?? [];
  }

  /** The constraint that the relation's own decorators create. Any other gets a `@ForeignKey`. */
  constraintOf(entity: Entity, { foreignKey, kind, columns }: KeyRelation): ForeignKey | undefined {
    // For a one-to-one outside the primary key, TypeORM would add a unique constraint of its own.
    const table = this.context.tableOf(entity);
    const addsUnique = kind === "oneToOne" && !columns.every((name) => table.isPrimary(name));
    // Siblings may each have a relation for one key, which must be declared once.
    return addsUnique || table.family.length > 1 ? undefined : foreignKey;
  }

  isLeftWithoutRelation(joinTable: QualifiedName): boolean {
    return this.#uncrossed.has(keyOf(joinTable));
  }

  isDeclaredByRelation(key: ForeignKey): boolean {
    return this.#declared.has(key);
  }

  /** Whether TypeORM may be told that the relation is required. It refuses a cycle of those. */
  isRequired(relation: KeyRelation): boolean {
    return relation.required && relation.foreignKey !== undefined && !this.#breakers.has(relation);
  }

  /** The other side's name, also where that is a key side that the user dropped. */
  inverseOf(relation: Relation): string | undefined {
    if (relation.inverse !== undefined || relation.via !== "inverse") return relation.inverse;
    const levels = this.context.lineage(this.context.entity(relation.target));
    const hidden = levels.flatMap(({ hiddenRelations }) => hiddenRelations);
    return hidden.find(
      ({ inverse, columns }) =>
        inverse === relation.name && columns.join("\0") === relation.referencedColumns.join("\0"),
    )?.name;
  }

  junctionOf(entity: Entity, relation: Relation): Junction | undefined {
    if (relation.via === "through") return this.#shortcut(entity, relation);
    if (relation.via !== "joinTable") return undefined;
    return {
      table: relation.joinTable,
      near: { columns: relation.near.columns, referencedColumns: relation.columns },
      far: { columns: relation.far.columns, referencedColumns: relation.referencedColumns },
      isOwner: relation.owner,
      isReadonly: false,
    };
  }

  #shortcut(entity: Entity, relation: ThroughRelation): Junction {
    const { context } = this;
    const association = context.entity(relation.association);
    const through = context.relation(entity, relation.through);
    const far = context.relation(association, relation.to);
    const keys = [...through.referencedColumns, ...far.columns];
    const needsMore = context
      .allFields(association)
      .some(({ insert, column }) => insert === "required" && !keys.includes(column.name));
    const order =
      compareText(entity.className, relation.target) ||
      compareText(relation.name, relation.inverse ?? "");
    return {
      table: association.table,
      near: { columns: through.referencedColumns, referencedColumns: through.columns },
      far,
      isOwner: relation.inverse === undefined || order < 0,
      isReadonly: needsMore || association.table.kind !== "table",
    };
  }

  #check(entity: Entity, relation: Relation): boolean {
    const name = `${entity.className}.${relation.name}`;
    const obstacle = this.#obstacle(entity, relation);
    if (obstacle && relation.via === "joinTable") this.#uncrossed.add(keyOf(relation.joinTable));
    if (obstacle) this.context.warn("unsupported-relation", `${name} is left out: ${obstacle}.`);
    else if (relation.collection && relation.collection.kind !== "list") {
      const message = `${name} is an array: TypeORM has no ${relation.collection.kind}.`;
      this.context.warn("unsupported-collection", message);
    }
    return obstacle === undefined;
  }

  #obstacle(entity: Entity, relation: Relation): string | undefined {
    if (relation.via === "polymorphic" || (relation.via === "inverse" && relation.type))
      return "TypeORM has no polymorphic links. The type and id columns stay as fields";
    if (relation.via === "joinTable" && relation.type)
      return `TypeORM cannot share a join table by a type column. Use the class of ${this.context.label(relation.joinTable)}`;
    if (relation.via === "through") {
      const association = this.context.entity(relation.association);
      const legs = [
        this.#obstacle(entity, this.context.relation(entity, relation.through)),
        this.#obstacle(association, this.context.relation(association, relation.to)),
      ];
      if (association.parent) return "TypeORM cannot lead a many-to-many across a subclass";
      if (legs.some(Boolean)) return legs.find(Boolean);
    }
    const junction = this.junctionOf(entity, relation);
    if (junction?.near.columns.some((name) => junction.far.columns.includes(name)))
      return `TypeORM cannot join by two keys that share a column. Use the class of ${this.context.label(junction.table)}`;
    return undefined;
  }
}
