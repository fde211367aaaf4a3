import type { Field, KeyRelation } from "../../model/types";
import type { MikroContext } from "./context";

/** Stands for the table's alias, which no name can hold. */
const alias = "\0";

/**
 * A subquery for one part of the primary key of the row that a relation refers to, in the pieces
 * between which the table's alias belongs.
 */
export function referencedKeySql(
  relation: KeyRelation,
  part: Field,
  context: MikroContext,
): string[] {
  return subquery(relation, part, alias, "referenced", context).split(alias);
}

function subquery(
  relation: KeyRelation,
  part: Field,
  outer: string,
  inner: string,
  context: MikroContext,
): string {
  const { quoteName } = context.facts;
  const target = context.entity(relation.target);
  // A part that is a relation is known by the key of its own target.
  const next = context.carrierOf(target, part)?.relation;
  const [nextPart] = next ? context.keyFields(context.entity(next.target)) : [];
  const own = `${inner}.${quoteName(part.column.name)}`;
  const isBits = part.column.type.name === "bit" && context.value(part).type === "Uint8Array";
  // Through a subquery, MySQL would give a `bit` as the bytes of its digits, and drop leading zeros.
  const cell = isBits ? `${own} + 0` : isPaddedDecimal(part) ? `concat(${own})` : own;
  const key = next && nextPart ? subquery(next, nextPart, inner, `${inner}_`, context) : cell;
  const conditions = relation.columns.map(
    (column, index) =>
      `${inner}.${quoteName(relation.referencedColumns[index] ?? "")} = ${outer}.${quoteName(column)}`,
  );
  const from = `from ${context.quotedName(target.table)} ${inner} where ${conditions.join(" and ")}`;
  if (context.engineHas("limit")) return `(select ${key} ${from} limit 1)`;
  // An aggregate cannot hold a subquery.
  return `(select min(${own}) ${from})`;
}

export function isPaddedDecimal({ column }: Field): boolean {
  return /^decimal.* zerofill/.test(column.type.native);
}
