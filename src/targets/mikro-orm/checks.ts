// A check that MikroORM would not find again is made part of a column's type: it is then created
// with the table, and never compared.
import { objectLiteral, stringLiteral } from "../../emit/literals";
import { columnsIn } from "../../mapping/checks";
import type { Entity } from "../../model/types";
import type { Check, Column } from "../../schema/types";
import type { MikroContext } from "./context";
import { listedCheck } from "./quirks/listed-checks";
import { sqliteCheck } from "./quirks/sqlite-checks";

export interface CheckMapping {
  readonly check: Check;
  readonly name: string;
  /** The column that the check is attached to, where a version needs one. */
  readonly column?: Column;
  /** The field of that column, if MikroORM is to create the check behind it. */
  readonly property?: string;
  /** The labels that both versions find in it, and those that only version 7 does. */
  readonly items?: readonly string[];
  readonly items7?: readonly string[];
  /** Whether each version has it among the entity's `checks`, or else in the column's type. */
  readonly isDeclared: Readonly<Record<6 | 7, boolean>>;
}

export function mapChecks(entity: Entity, context: MikroContext): CheckMapping[] {
  const { table } = entity;
  const { dialect } = context.model;
  const names = new Set(table.checks.flatMap(({ name }) => name ?? []));
  return table.checks.map((check) => {
    const used = check.name ? [] : columnsIn(check, table, dialect);
    const stem = [table.name, ...(used.length === 1 ? used.map(({ name }) => name) : [])].join("_");
    let name = check.name ?? `${stem}_check`;
    for (let count = 1; !check.name && names.has(name); count++) name = `${stem}_check${count}`;
    names.add(name);

    const misread = sqliteCheck(check, name, entity, context) ?? listedCheck(check, table, dialect);
    return { check, name, isDeclared: { 6: true, 7: true }, ...misread };
  });
}

/** The end of a column's type. Without a space before its bracket, version 7 passes over it. */
export function inlineCheck({ check }: CheckMapping, { facts }: MikroContext): string {
  const name = check.name === undefined ? "" : ` constraint ${facts.quoteName(check.name)}`;
  return `${name} check(${check.sql})`;
}

export function declaredCheck({ check, name, property }: CheckMapping): string {
  const place = property ? { property: stringLiteral(property) } : { name: stringLiteral(name) };
  return objectLiteral({ ...place, expression: stringLiteral(check.sql) });
}
