// MikroORM reads some checks as enums and cannot read others. A check that it would not find
// again is made part of a column's type: it is then created with the table, and never compared.
import { stringLiteral } from "../../emit/literals";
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
  /** The labels that MikroORM finds in it. */
  readonly items?: readonly string[];
  /** Whether each version has it among the entity's `checks`, or else in the column's type. */
  readonly isDeclared: Readonly<Record<6 | 7, boolean>>;
}

export function mapChecks({ table }: Entity, dialect: DialectName): CheckMapping[] {
  const names = new Set(table.checks.flatMap(({ name }) => name ?? []));
  return table.checks.map((check) => {
    const used = dialect === "postgres" && check.name ? [] : columnsIn(check, table, dialect);
    const stem = [table.name, ...(used.length === 1 ? used.map(({ name }) => name) : [])].join("_");
    let name = check.name ?? `${stem}_check`;
    for (let count = 1; !check.name && names.has(name); count++) name = `${stem}_check${count}`;
    names.add(name);

    if (dialect === "sqlite") {
      const free = [...used, ...table.columns].find(({ generated }) => !generated);
      return { check, name, column: free, isDeclared: { 6: !free, 7: !free } };
    }
    const listed = dialect === "postgres" ? postgresList(check, table) : undefined;
    return { check, name, ...listed, isDeclared: { 6: !listed, 7: true } };
  });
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
export function inlineCheck({ check }: CheckMapping, { rules }: MikroContext): string {
  const name = check.name === undefined ? "" : ` constraint ${rules.quoteName(check.name)}`;
  return `${name} check(${check.sql})`;
}

export function declaredCheck({ check, name }: CheckMapping): string {
  return `{ name: ${stringLiteral(name)}, expression: ${stringLiteral(check.sql)} }`;
}
