// A relation, and the properties that hold its columns.
import { holderOf, isOwningSide } from "./keys";
import type { Meta, Property } from "./orm-model";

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
