// In SQLite, version 6 finds no check. Version 7 finds one only behind a column that is neither the
// first nor in square brackets. It gives it a name of its own, and takes a list of values for an enum.
// Needed for MikroORM 6 and 7.
import { columnsIn } from "../../../mapping/checks";
import type { Entity } from "../../../model/types";
import { allowedValuesOf } from "../../../schema/allowed-values";
import type { Check } from "../../../schema/types";
import type { CheckMapping } from "../checks";
import type { MikroContext } from "../context";

export function sqliteCheck(
  check: Check,
  name: string,
  entity: Entity,
  context: MikroContext,
): Partial<CheckMapping> | undefined {
  if (context.model.dialect !== "sqlite") return undefined;
  const { table, fields } = entity;
  const used = columnsIn(check, table, "sqlite");
  const column = [...used, ...table.columns].find(({ generated }) => !generated);
  if (!column) return undefined;
  const isNamed = used.length === 1 && name === `${table.name}_${column.name}_check`;
  const isFound = isNamed && column !== table.columns[0] && !check.sql.includes("[");
  const field = isFound ? fields.find((it) => it.column.name === column.name) : undefined;
  const property = field && context.holderOf(entity, field);
  const isList = property && /\bin\s*\(\s*'/i.test(check.sql);
  const items7 = isList ? allowedValuesOf(check, "sqlite")?.values : undefined;
  return { column, property, items7, isDeclared: { 6: false, 7: property !== undefined } };
}
