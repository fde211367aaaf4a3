// A relation, and the properties that hold its columns.
import { JsonType, type EntityManager } from "@mikro-orm/core";
import { cellsOf, holderOf, isOwningSide, leavesOf, loadedForm, textOf } from "./keys";
import type { Entity, Meta, Orm, Property } from "./orm-model";

export interface Link {
  relation: Property;
  /** A polymorphic link's type column refers to no column. */
  parts: { column: string; holder: Property; referenced: string | undefined }[];
}

export function linksOf(meta: Meta): Link[] {
  return meta.relations.filter(isOwningSide).flatMap((relation) => linkOf(meta, relation));
}

function linkOf(meta: Meta, relation: Property): Link[] {
  if (relation.name.startsWith("__")) return [];
  const { fieldNames, referencedColumnNames, discriminatorMap, foreignKey } = relation;
  const keyColumns = discriminatorMap
    ? [undefined, ...referencedColumnNames]
    : referencedColumnNames;
  const pairs = foreignKey ?? fieldNames.map((column, at) => [column, keyColumns[at]] as const);
  const parts = pairs.flatMap(([column, referenced]) => {
    const holder = holderOf(meta, column);
    return holder && holder !== relation ? [{ column, holder, referenced }] : [];
  });
  return parts.length > 0 ? [{ relation, parts }] : [];
}

export const linked = new WeakMap<Meta, { links: Link[]; orm: Orm }>();

/** Gives one of a key's properties the value of its column. */
export function assign(
  entity: Entity,
  holder: Property,
  cell: unknown,
  em: EntityManager,
  orm: Orm,
): void {
  const leaf = leavesOf(holder)[0]!;
  // Its type leaves the parsing to a driver that does it.
  const isText = leaf.customType instanceof JsonType && typeof cell === "string";
  const value: unknown = isText ? JSON.parse(cell) : loadedForm(leaf, cell, orm.platform);
  const [wanted, held] = [value, entity[holder.name]].map((at) =>
    cellsOf(holder, at, orm.platform),
  );
  if (entity[holder.name] !== undefined && textOf(wanted!) === textOf(held!)) return;
  const target = holder.targetMeta?.class;
  entity[holder.name] =
    target && value != null ? em.getReference(target as never, value as never) : value;
}
