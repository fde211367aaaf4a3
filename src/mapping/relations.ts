import type { Facts } from "../dialects/facts";
import type { ModelLookup } from "../model/lookup";
import type { Entity, Field, KeyRelation, Relation, ThroughRelation } from "../model/types";
import type { ForeignKey, QualifiedName } from "../schema/types";
import { compareText, sameList } from "../support/collections";

/** With the key sides that the user dropped, which a library may need for their other side. */
export function allRelations({ relations, hiddenRelations }: Entity): Relation[] {
  return [...relations, ...hiddenRelations];
}

/** The sides that hold a plain key. */
export function keyRelations(entity: Entity): KeyRelation[] {
  return allRelations(entity).filter((relation) => relation.via === "key");
}

/** Whether a type column takes part, on either side or in a join table. */
export function isPolymorphic(relation: Relation): boolean {
  return relation.via === "polymorphic" || ("type" in relation && relation.type !== undefined);
}

/** The other side's name, also where that is a key side that the user dropped. */
export function inverseOf(relation: Relation, lookup: ModelLookup): string | undefined {
  if (relation.inverse !== undefined || relation.via !== "inverse") return relation.inverse;
  const levels = lookup.lineage(lookup.entity(relation.target));
  const hidden = levels.flatMap(({ hiddenRelations }) => hiddenRelations);
  return hidden.find(
    ({ inverse, columns }) =>
      inverse === relation.name && sameList(columns, relation.referencedColumns),
  )?.name;
}

/** The two steps of a shortcut, to the class in between and on from there. */
export interface Shortcut {
  readonly association: Entity;
  readonly near: Relation;
  readonly far: Relation;
  /** The fields that a new link needs beyond its two keys. */
  readonly unfilled: readonly Field[];
}

export function shortcutOf(
  entity: Entity,
  relation: ThroughRelation,
  lookup: ModelLookup,
): Shortcut {
  const association = lookup.entity(relation.association);
  const near = lookup.relation(entity, relation.through);
  const far = lookup.relation(association, relation.to);
  const keys = [...near.referencedFields, ...far.fields];
  const unfilled = lookup
    .allFields(association)
    .filter(({ name, insert }) => insert === "required" && !keys.includes(name));
  return { association, near, far, unfilled };
}

/** The way across a join table, or across the table of an entity in between. */
export interface Junction {
  readonly table: QualifiedName;
  readonly near: JunctionKey;
  readonly far: JunctionKey;
  readonly isOwner: boolean;
  /** A row needs more than the two keys. */
  readonly isReadonly: boolean;
}

export type JunctionKey = Pick<Relation, "columns" | "referencedColumns">;

export function junctionOf(
  entity: Entity,
  relation: Relation,
  lookup: ModelLookup,
): Junction | undefined {
  if (relation.via === "joinTable") {
    const near = { columns: relation.near.columns, referencedColumns: relation.columns };
    const far = { columns: relation.far.columns, referencedColumns: relation.referencedColumns };
    return { table: relation.joinTable, near, far, isOwner: relation.owner, isReadonly: false };
  }
  if (relation.via !== "through") return undefined;
  const { association, near, far, unfilled } = shortcutOf(entity, relation, lookup);
  const order =
    compareText(entity.className, relation.target) ||
    compareText(relation.name, relation.inverse ?? "");
  return {
    table: association.table,
    near: { columns: near.referencedColumns, referencedColumns: near.columns },
    far,
    isOwner: relation.inverse === undefined || order < 0,
    isReadonly: unfilled.length > 0 || association.table.kind !== "table",
  };
}

/** Whether a row's key may refer to no row. */
export function mayDangle(key: ForeignKey | undefined, { features }: Facts): boolean {
  return !key || key.notValidated === true || features.has("uncheckedKeys");
}
