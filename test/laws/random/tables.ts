import { chance, derive, pick, range, rotate } from "./choices";
import {
  addColumn,
  addCompositeUnique,
  addGeneratedColumns,
  addPlainColumn,
  cellsOf,
} from "./columns";
import { addNumberedKey, addOwnKeyColumns, keyKind } from "./keys";
import type { Engine, Schema, Table } from "./model";
import { Names, tableNames } from "./names";
import type { Plan, ReferencePlan, TablePlan } from "./plan";
import { addReference, canBeParent, canLink, parentRows, pickParent } from "./references";
import { stampedEvent, triggerKind } from "./triggers";

const usualWidth = 7;

export function resolve(plan: Plan, engine: Engine): Schema {
  const schema: Schema = { tables: [], names: new Names(), engine, plan };
  const postponed = plan.tables.map((table) => addTable(schema, table));
  schema.tables.forEach((table, index) => {
    for (const reference of postponed[index]!) addLateReference(table, schema, reference);
  });
  return schema;
}

/** Returns the references that have to wait until every table has its rows. */
function addTable(schema: Schema, plan: TablePlan) {
  const { engine } = schema;
  const odd = chance(60, plan.oddNames, "table") ? plan.oddNames : 0;
  const name = schema.names.take(rotate(tableNames, plan.name), odd);
  const shape = plan.shape ? pick(engine.shapes, plan.shape) : "plain";
  const table: Table = {
    name,
    sql: `${shape === "elsewhere" ? "annex." : ""}${engine.quote(name)}`,
    shape,
    plan,
    columns: [],
    key: [],
    uniques: [],
    foreignKeys: [],
    rowCount: plan.rows.length,
    columnNames: new Names(),
  };
  const parents = canLink(table, schema)
    ? schema.tables.filter((other) => canBeParent(other, schema))
    : [];
  const keyParents = parents.filter(({ shape, key }) => shape !== "temporal" && key.length < 3);
  schema.tables.push(table);

  const kind = keyKind(table, keyParents.length > 0 && plan.references.length > 0);
  const references = [...plan.references];
  const addToKey = (plan: ReferencePlan, keyRows: number[], taken?: Table) => {
    const others = keyParents.filter((parent) => parent !== taken);
    const parent = pickParent(others.length > 0 ? others : keyParents, plan);
    addReference(table, schema, { parent, plan: { ...plan, toUnique: 0 }, keyRows });
    return parent;
  };
  if (kind === "shared") addToKey(references.shift()!, parentRows.one);
  if (kind === "weak") addToKey(references.shift()!, parentRows.many);
  if (kind === "join") {
    const first = references.shift()!;
    const second = references.shift() ?? { ...first, oddName: derive(first.oddName, "second") };
    addToKey(second, parentRows.crossed, addToKey(first, parentRows.many));
  }
  if (["natural", "composite", "tenant", "weak"].includes(kind))
    addOwnKeyColumns(table, schema, kind);
  if (plan.keyOrder && shape !== "temporal") table.key.reverse();

  const isBare = kind === "join" && chance(55, plan.key, "bare");
  const isLate = (reference: ReferencePlan) => reference.direction !== 0;
  for (const reference of isBare || parents.length === 0
    ? []
    : references.filter((one) => !isLate(one))) {
    if (table.columns.length < 5)
      addReference(table, schema, { parent: pickParent(parents, reference), plan: reference });
  }
  let width =
    table.columns.length +
    references.filter(isLate).length +
    Number(kind === "numbered") +
    Number(triggerKind(table) === "stamp");
  for (const [index, column] of isBare ? [] : plan.columns.entries()) {
    width += column.generated ? 2 : 1;
    if (index === 0 || width <= usualWidth) addPlainColumn(table, engine, column);
  }
  addCompositeUnique(table);
  dropImpossibleRows(table);
  // As Rails makes them.
  if (isBare && shape === "plain" && chance(25, plan.key, "unkeyed")) table.key.length = 0;
  if (kind === "numbered" || table.columns.length === 0) addNumberedKey(table, schema);
  addGeneratedColumns(table, engine);
  if (triggerKind(table) === "stamp") {
    const type = engine.stampType;
    addColumn(table, engine, ["updated_at"], 0, {
      type,
      role: "stamp",
      cells: cellsOf(table, type.values),
      ...(stampedEvent(table) === "UPDATE" ? { default: "CURRENT_TIMESTAMP" } : { nullable: true }),
    });
  }
  return isBare ? [] : references.filter(isLate);
}

/** Refers to the table itself, or to a later one, which closes a cycle where it can. */
function addLateReference(table: Table, schema: Schema, plan: ReferencePlan) {
  const fits = (parent: Table) => canBeParent(parent, schema) && parent.shape !== "temporal";
  const later = schema.tables.slice(schema.tables.indexOf(table) + 1).filter(fits);
  const children = later.filter(({ foreignKeys }) =>
    foreignKeys.some(({ parent }) => parent === table),
  );
  // MariaDB refuses to alter a versioned table.
  const goesForward =
    later.length > 0 && table.shape !== "versioned" && chance(50, plan.direction, "forward");
  const parent = goesForward ? pickParent(children.length > 0 ? children : later, plan) : table;
  if (canLink(table, schema) && fits(parent))
    addReference(table, schema, { parent, plan, isLate: true });
}

/** Drops the rows that found no parent, or that repeat a key because the parent has too few. */
function dropImpossibleRows(table: Table) {
  const keys = [table.key, ...table.uniques].filter((columns) => columns.length > 0);
  const kept: number[] = [];
  for (const row of range(table.rowCount)) {
    const isOrphan = table.columns.some(
      ({ nullable, cells }) => !nullable && cells[row] === "NULL",
    );
    const repeats = (other: number) =>
      keys.some((key) => key.every(({ cells }) => cells[row] === cells[other]));
    if (!isOrphan && !kept.some(repeats)) kept.push(row);
  }
  for (const column of table.columns) column.cells = kept.map((row) => column.cells[row]!);
  table.rowCount = kept.length;
}
