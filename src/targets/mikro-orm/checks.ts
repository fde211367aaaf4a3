// MikroORM reads some checks as enums and cannot read others. A check that it would not find
// again is made part of a column's type: it is then created with the table, and never compared.
import { objectLiteral, stringLiteral } from "../../emit/literals";
import type { Entity } from "../../model/types";
import { allowedValuesOf } from "../../schema/allowed-values";
import { isText } from "../../schema/column-type";
import { tokenize } from "../../schema/sql-tokens";
import type { Check, Column, DialectName, Table } from "../../schema/types";
import type { MikroContext } from "./mikro-context";

export interface CheckMapping {
  readonly check: Check;
  readonly name: string;
  /** The column that the check is attached to, where a version needs one. */
  readonly column?: Column;
  /** The field of that column, if MikroORM is to create the check behind it. */
  readonly property?: string;
  /** The labels that MikroORM finds in it. */
  readonly items?: readonly string[];
  /** Whether each version has it among the entity's `checks`, or else in the column's type. */
  readonly isDeclared: Readonly<Record<6 | 7, boolean>>;
}

export function mapChecks(entity: Entity, context: MikroContext): CheckMapping[] {
  const { table } = entity;
  const { dialect } = context.model;
  const names = new Set(table.checks.flatMap(({ name }) => name ?? []));
  return table.checks.map((check) => {
    const used = dialect === "postgres" && check.name ? [] : columnsIn(check, table, dialect);
    const stem = [table.name, ...(used.length === 1 ? used.map(({ name }) => name) : [])].join("_");
    let name = check.name ?? `${stem}_check`;
    for (let count = 1; !check.name && names.has(name); count++) name = `${stem}_check${count}`;
    names.add(name);

    if (dialect === "sqlite") return sqliteCheck(check, name, used, entity, context);
    const listed = dialect === "postgres" ? postgresList(check, table) : undefined;
    return { check, name, ...listed, isDeclared: { 6: !listed, 7: true } };
  });
}

/** Version 7 finds a check only behind a column that is not the first, nor in square brackets. */
function sqliteCheck(
  check: Check,
  name: string,
  used: readonly Column[],
  entity: Entity,
  context: MikroContext,
): CheckMapping {
  const { table, fields } = entity;
  const column = [...used, ...table.columns].find(({ generated }) => !generated);
  if (!column) return { check, name, isDeclared: { 6: true, 7: true } };
  const isFound =
    used.length === 1 &&
    column !== table.columns[0] &&
    name === `${table.name}_${column.name}_check` &&
    !check.sql.includes("[");
  const field = isFound ? fields.find((it) => it.column.name === column.name) : undefined;
  const property = field && context.holderOf(entity, field);
  const items =
    property && /\bin\s*\(\s*'/i.test(check.sql)
      ? allowedValuesOf(check, "sqlite")?.values
      : undefined;
  return {
    check,
    name,
    column,
    property,
    items,
    isDeclared: { 6: false, 7: property !== undefined },
  };
}

function columnsIn({ sql }: Check, table: Table, dialect: DialectName): Column[] {
  const words = tokenize(sql, dialect).flatMap(({ type, value }) =>
    type === "word" || type === "name" ? value.toLowerCase() : [],
  );
  return table.columns.filter(({ name }) => words.includes(name.toLowerCase()));
}

function postgresList(
  check: Check,
  table: Table,
): { column: Column; items: readonly string[] } | undefined {
  const listed = allowedValuesOf(check, "postgres");
  const column = table.columns.find(({ name }) => name === listed?.column);
  if (!listed || !column || !isText(column.type.kind) || !/^\w+$/.test(column.name))
    return undefined;
  const hasAlternatives = tokenize(check.sql, "postgres").some(
    ({ type, value }) => type === "word" && value.toLowerCase() === "or",
  );
  return hasAlternatives ? undefined : { column, items: listed.values };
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
