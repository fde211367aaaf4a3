// On PostgreSQL, TypeORM sees through one domain, but not through a second or through an array. It
// looks for an enum's labels only in the table's schema, and reads only some sizes of arrays.
// Needed for TypeORM 0.3 and 1.
import type { Mapping } from "../../../mapping/mapping";
import { displayName } from "../../../schema/names";
import type { Column, QualifiedName, Table } from "../../../schema/types";
import type { OrmType } from "../profile/types";

/** The type to declare in place of `plain`, if TypeORM would not recognize that. */
export function opaqueType(
  { type }: Column,
  plain: OrmType,
  table: Table,
  context: Mapping,
): OrmType | undefined {
  if (context.model.dialect !== "postgres") return undefined;
  const base = context.domainOf(type)?.type;
  const domain = type.arrayOfDomain ? type.domain : base?.domain;
  if (domain)
    return { name: type.dimensions || plain.labels ? "text" : plain.name, spelling: spell(domain) };
  if (type.enum && type.enum.schema !== table.schema)
    return { name: "text", spelling: spell(type.enum) };
  const isSized = !plain.labels && !plain.spelling && !plain.spatial;
  const losesSize =
    type.dimensions &&
    (base?.dimensions || (plain.scale ?? 0) < 0 || /^(time|interval)/.test(plain.name));
  return isSized && losesSize ? { name: plain.name } : undefined;
}

function spell({ schema, name }: QualifiedName): string {
  const quote = (part: string): string =>
    /^[a-z_][a-z\d_]*$/.test(part) ? part : `"${part.replaceAll('"', '""')}"`;
  return displayName({ schema: quote(schema), name: quote(name) }, "postgres");
}
