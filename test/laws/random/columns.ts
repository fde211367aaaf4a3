import { type Choice, chance, derive, pick, range, rotate } from "./choices";
import { type Column, type Engine, plainColumns, type Table } from "./model";
import { columnNames, stem } from "./names";
import type { ColumnPlan } from "./plan";
import { type Family, pickType, type Type, valuesOf } from "./types";

type Draft = Pick<Column, "type" | "role" | "cells"> & Partial<Column>;

export function addColumn(
  table: Table,
  engine: Engine,
  wanted: string[],
  odd: Choice,
  draft: Draft,
) {
  const name = table.columnNames.take(wanted, table.plan.oddNames && odd);
  const column: Column = { name, sql: engine.quote(name), nullable: false, isTame: true, ...draft };
  table.columns.push(column);
  return column;
}

/** Takes `values` in turn, one for each row. */
export const cellsOf = (table: Table, values: string[]) =>
  range(table.rowCount).map((row) => values[row % values.length]!);

export function pickDefault(type: Type, choice: Choice, { isListed = false, isKey = false }) {
  const value = pick(type.values, choice, "value");
  const literal = type.bracketsDefault ? `(${value})` : value;
  const spellings = type.defaults.filter((sql) => !isKey || !sql.includes("ON UPDATE"));
  return isListed ? literal : pick([literal, ...spellings], choice);
}

// JavaScript holds the extremes of these, so any table can have them.
const harmless: Family[] = ["text", "enum", "binary"];

function plainType({ shape }: Table, engine: Engine, plan: ColumnPlan): Type {
  const types = engine.types.filter(
    ({ family }) => shape !== "partitioned" || family !== "spatial",
  );
  const type = chance(62, plan.type, "rare")
    ? pickType(types, plan.type)
    : pick(engine.commonTypes, plan.type);
  // For a check that allows one value.
  const isConstant = type.family === "text" && chance(10, plan.check, "constant");
  return isConstant ? { ...type, values: type.values.slice(0, 1), extremes: [] } : type;
}

export function addPlainColumn(table: Table, engine: Engine, plan: ColumnPlan) {
  const isPartitioned = table.shape === "partitioned";
  const type = plainType(table, engine, plan);
  const mayBeExtreme =
    table.plan.extremes !== 0 ||
    (harmless.includes(type.family) && chance(50, plan.extremes, "odd"));
  const extremes = mayBeExtreme ? plan.extremes : 0;
  const values = valuesOf(type, extremes);
  const isUnique = plan.unique !== 0 && type.canBeKey && values.length >= 4 && !isPartitioned;
  const cells = cellsOf(table, values);
  if (plan.nullable && cells.length > 0)
    cells[derive(plan.nullable, "row") % cells.length] = "NULL";
  const column = addColumn(table, engine, columnNames[type.family], plan.oddName, {
    type,
    role: "plain",
    cells,
    nullable: plan.nullable !== 0,
    isTame: extremes === 0,
    plan,
  });
  if (isUnique) table.uniques.push([column]);
  if (column.nullable && chance(22, plan.default, "null")) column.default = "NULL";
  else if (plan.default) {
    column.default = pickDefault(type, plan.default, {
      isListed: plan.check !== 0,
      isKey: isUnique,
    });
  }
}

export function addCompositeUnique(table: Table) {
  const candidates = table.columns.filter(
    (column) =>
      column.type.canBeKey && column.role !== "key" && !column.default?.includes("ON UPDATE"),
  );
  const columns = rotate(candidates, table.plan.unique).slice(0, 2);
  if (table.plan.unique && columns.length === 2 && table.shape !== "partitioned")
    table.uniques.push(columns);
}

export function addGeneratedColumns(table: Table, engine: Engine) {
  const [integer, text] = engine.commonTypes as [Type, Type];
  for (const source of plainColumns(table)) {
    const choice = source.plan!.generated;
    if (choice === 0 || source.type.family === "spatial") continue;
    const { family } = source.type;
    const isSmall = source.isTame && family === "integer";
    const [type, expression] = pick<[Type, string]>(
      [
        isSmall && [integer, `${source.sql} % 10 * 2`],
        family === "text" && [integer, `length(${source.sql})`],
        family === "text" && [text, `upper(substr(${source.sql}, 1, 3))`],
        family === "text" && [text, `coalesce(substr(${source.sql}, 1, 9), 'it''s empty')`],
        [integer, `CASE WHEN ${source.sql} IS NULL THEN 0 ELSE 1 END`],
      ],
      choice,
    );
    addColumn(table, engine, [`${stem(source.name)}_derived`], 0, {
      type,
      role: "generated",
      cells: [],
      nullable: true,
      isOmitted: true,
      declaration: `${type.sql} GENERATED ALWAYS AS (${expression})${engine.storage(source, choice)}`,
    });
  }
}
