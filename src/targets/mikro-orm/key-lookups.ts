import { ignoredIn } from "../../mapping/collations";
import { mayDangle } from "../../mapping/relations";
import type { Entity, Field, KeyRelation } from "../../model/types";
import { isInteger, isNumeric, isText } from "../../schema/column-type";
import { expectFound } from "../../support/collections";
import type { MikroContext } from "./context";
import type { KeyMapping } from "./key-mappings";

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
  const own = `${inner}.${quoteName(part.column.name)}`;
  const conditions = relation.columns.map(
    (column, index) =>
      `${inner}.${quoteName(relation.referencedColumns[index] ?? "")} = ${outer}.${quoteName(column)}`,
  );
  const from = `from ${context.quotedName(target.table)} ${inner} where ${conditions.join(" and ")}`;
  if (context.engineHas("limit"))
    return `(select ${identity(target, part, inner, context)} ${from} limit 1)`;
  // An aggregate cannot hold a subquery.
  return `(select min(${own}) ${from})`;
}

/** One part of the key by which MikroORM knows a row. */
function identity(entity: Entity, part: Field, table: string, context: MikroContext): string {
  const own = `${table}.${context.facts.quoteName(part.column.name)}`;
  const isBits = part.column.type.name === "bit" && context.value(part).type === "Uint8Array";
  // Through a subquery, MySQL would give a `bit` as the bytes of its digits, and drop leading zeros.
  const cell = isBits ? `${own} + 0` : isPaddedDecimal(part) ? `concat(${own})` : own;
  const carrier = context.carrierOf(entity, part);
  if (!carrier || !mayDiffer(entity, carrier, context)) return cell;
  // A part that is a relation is spelled as its own target has it, if there is one.
  const { relation } = carrier;
  const next = expectFound(context.keyFields(context.entity(relation.target))[0], "a key's field");
  const found = subquery(relation, next, table, `${table}_`, context);
  if (!mayDangle(relation.foreignKey, context.facts)) return found;
  const { kind, native } = context.valueField(entity, part).column.type;
  const isCast = context.profile.castsToAnyType && kind !== part.column.type.kind;
  // Two types would give the wider one's spelling to both.
  const either = `coalesce(${found}, ${isCast ? `cast(${cell} as ${native})` : cell})`;
  // SQLite compares a number with the text of its digits only if a column or a cast gives it.
  return context.profile.hasLooseColumns && isNumeric(kind) ? `cast(${either} as numeric)` : either;
}

/** Whether a key may reach MikroORM in another spelling than the row that it refers to has. */
export function mayDiffer(
  entity: Entity,
  { relation, columns }: KeyMapping,
  context: MikroContext,
): boolean {
  const target = context.entity(relation.target);
  const key = context.keyFields(target);
  return columns.some((name, at) => {
    const [own, field] = [entity.table.columns.find((column) => column.name === name), key[at]];
    if (!own || !field) return false;
    const referenced = context.valueField(target, field).column;
    if ([own, referenced].some((column) => ignoredIn(column, context).length > 0)) return true;
    const [one, other] = [own.type, referenced.type];
    if (isText(one.kind) && isText(other.kind)) return false;
    // Only a bigint arrives as text, which is then read as one.
    if (isInteger(one.kind) && isInteger(other.kind))
      return one.kind === "bigint" && other.kind !== "bigint";
    if (one.kind !== other.kind) return true;
    return one.kind === "decimal" && (one.scale === undefined || one.scale !== other.scale);
  });
}

export function isPaddedDecimal({ column }: Field): boolean {
  return /^decimal.* zerofill/.test(column.type.native);
}
