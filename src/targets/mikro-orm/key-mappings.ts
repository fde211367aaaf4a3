// Which property writes each column of a foreign key. MikroORM lets no two properties have the
// same single column, and knows relations only to a primary key.
import { keyRelations } from "../../mapping/relations";
import type { Entity, Field, KeyRelation } from "../../model/types";
import { hasParts } from "../../schema/column-type";
import { sameList } from "../../support/collections";
import type { MikroContext } from "./context";

export interface KeyMapping {
  readonly relation: KeyRelation;
  /**
   * - `column`: the relation has the one column, and the field reads it from there
   * - `shared`: the relation and the fields both have the columns
   * - `derived`: only the fields have them, and the relation is loaded by a formula
   */
  readonly form: "column" | "shared" | "derived";
  /** The columns that hold the target's primary key, in its order. Empty if none do. */
  readonly columns: readonly string[];
  /** Whether MikroORM's constraint for the relation is the database's foreign key. */
  readonly isConstraint: boolean;
}

/** A relation that MikroORM cannot express has no mapping. */
export function mapKeys(entity: Entity, context: MikroContext): KeyMapping[] {
  const relations = keyRelations(entity).filter(({ target }) => !hasKeyWithParts(target, context));
  const candidates = relations.map((relation) => {
    const targetKey = context.keyColumns(context.entity(relation.target));
    const found = targetKey.flatMap(
      (name) => relation.columns[relation.referencedColumns.indexOf(name)] ?? [],
    );
    const columns = found.length === targetKey.length ? found : [];
    const isExact = sameList(columns, relation.columns);
    return { relation, targetKey, columns, isExact };
  });

  const carried = new Set<string>();
  const rank = ({ relation, isExact }: (typeof candidates)[number]): number =>
    Number(!isExact) * 2 + Number(!relation.foreignKey);
  return candidates
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(({ relation, targetKey, columns, isExact }): KeyMapping[] => {
      const fields = columns.map((name) =>
        entity.fields.find(({ column }) => column.name === name),
      );
      const [first] = fields;
      const isConstraint = isExact && relation.foreignKey !== undefined;
      if (columns.length > 1) {
        const isOwn = fields.every((field) => field !== undefined);
        return isOwn ? [{ relation, form: "shared", columns, isConstraint }] : [];
      }
      // A relation that NULL in another column empties would take the row's own key with it.
      const mayLoseKey =
        !relation.required &&
        relation.columns.length > 1 &&
        columns.some((name) => context.keyColumns(entity).includes(name));
      if (first && !mayLoseKey && !carried.has(first.name) && canGiveWay(first, entity)) {
        if (!leadsBack(entity, relation, context)) {
          carried.add(first.name);
          return [{ relation, form: "column", columns, isConstraint }];
        }
      }
      const derived = { relation, form: "derived", columns, isConstraint: false } as const;
      return targetKey.length === 1 ? [derived] : [];
    });
}

/** In a relation, MikroORM takes a list for a composite key, and an object for the entity. */
export function hasKeyWithParts(className: string, context: MikroContext): boolean {
  return context.keyFields(context.entity(className)).some(({ column }) => hasParts(column.type));
}

/** Whether the field does nothing but hold a key. */
function canGiveWay(field: Field, entity: Entity): boolean {
  const isLinked = entity.relations.some(
    (relation) =>
      relation.via === "polymorphic" &&
      [relation.typeField, ...relation.fields].includes(field.name),
  );
  const isSpecial = field.name === entity.discriminator || field.column.generated || field.initial;
  return !isLinked && !isSpecial && !field.validate && !field.serialize;
}

/** MikroORM follows a primary key that is a relation to its end, so it must have one. */
function leadsBack(entity: Entity, relation: KeyRelation, context: MikroContext): boolean {
  const isWholeKey = (owner: Entity, { columns }: KeyRelation): boolean =>
    context.keyColumns(owner).length === 1 && columns.includes(context.keyColumns(owner)[0] ?? "");
  if (!isWholeKey(entity, relation)) return false;
  const reached = new Set([context.entity(relation.target)]);
  for (const owner of reached) {
    for (const next of keyRelations(owner)) {
      if (isWholeKey(owner, next)) reached.add(context.entity(next.target));
    }
  }
  return reached.has(entity);
}
