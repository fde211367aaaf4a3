import { chance, derive, pick, range } from "./choices";
import { addColumn } from "./columns";
import { type Column, type ForeignKey, ownRowCount, type Schema, type Table } from "./model";
import { singular, stem } from "./names";
import type { ReferencePlan } from "./plan";

export const canLink = (table: Table, { engine }: Schema) =>
  table.shape !== "partitioned" || engine.linksPartitions;

export const canBeParent = (table: Table, schema: Schema) =>
  canLink(table, schema) && table.key.length > 0;

/** Prefers a parent that lets the plan's rarer wishes come true. */
export function pickParent(parents: Table[], plan: ReferencePlan) {
  const preferred = parents.filter(
    ({ key, uniques, shape }) =>
      shape === "temporal" ||
      (plan.overlap && key.length > 1) ||
      (plan.toUnique && uniques.length > 0),
  );
  return pick(preferred.length > 0 ? preferred : parents, plan.target);
}

// Which row of the parent each row points at. The first has several children, and the last none.
export const parentRows = {
  many: [0, 0, 1, 2],
  crossed: [0, 1, 1, 0],
  one: [0, 1, 2, 3],
  earlier: [0, 0, 0, 1],
};

interface Link {
  parent: Table;
  plan: ReferencePlan;
  /** Given for a foreign key that is part of the primary key. */
  keyRows?: number[];
  /** Whether the table's rows are final, so that none can be dropped for want of a parent. */
  isLate?: boolean;
}

export function addReference(table: Table, schema: Schema, link: Link) {
  const { parent, plan, keyRows, isLate } = link;
  const isTemporal = parent.shape === "temporal";
  const toUnique = plan.toUnique !== 0 && parent.uniques.length > 0 && !isTemporal;
  const targets = toUnique ? pick(parent.uniques, plan.toUnique) : parent.key;
  const mayOverlap = plan.overlap !== 0 && targets.length > 1 && !keyRows && !isTemporal;
  const findShared = () =>
    table.columns.find(
      ({ role, type, declaration, cells }) =>
        (role === "key" || role === "reference") &&
        !declaration &&
        type.sql === targets[0]!.type.sql &&
        cells.some((cell) => targets[0]!.cells.includes(cell)),
    );
  if (mayOverlap && !findShared()) {
    addReference(table, schema, {
      ...link,
      plan: {
        ...plan,
        overlap: 0,
        otherType: 0,
        otherCase: 0,
        oneToOne: 0,
        onDelete: 0,
        onUpdate: 0,
      },
    });
  }
  const shared = mayOverlap ? findShared() : undefined;
  const isOneToOne =
    plan.oneToOne !== 0 &&
    !keyRows &&
    !isLate &&
    !shared &&
    !isTemporal &&
    table.shape !== "partitioned";
  const order = keyRows ?? parentRows[parent === table ? "earlier" : isOneToOne ? "one" : "many"];
  const wantsNull = !keyRows && (plan.nullable !== 0 || isLate === true);
  const nullRow = parent === table ? 0 : wantsNull ? 2 + (derive(plan.nullable, "row") % 2) : -1;

  const rows = range(table.rowCount).map((row) => {
    const candidates = range(ownRowCount(parent)).filter(
      (candidate) =>
        targets.every(({ cells }) => cells[candidate] !== "NULL") &&
        (!shared || targets[0]!.cells[candidate] === shared.cells[row]) &&
        // MySQL checks each row as it goes in.
        (parent !== table || candidate < row),
    );
    if (row === Math.min(nullRow, table.rowCount - 1) && (row > 0 || parent === table))
      return undefined;
    const spare = order === parentRows.many && candidates.length > 2 ? 1 : 0;
    return candidates[order[row]! % (candidates.length - spare)];
  });
  const nullable = wantsNull || (shared !== undefined && rows.includes(undefined));

  const columns = targets.map((target, index) => {
    if (shared && index === 0) return shared;
    const cells = rows.map((row) => (row === undefined ? "NULL" : target.cells[row]!));
    return addReferringColumn(table, schema, link, target, {
      cells,
      nullable,
      isUnique: isOneToOne || !!keyRows,
    });
  });
  if (isOneToOne) table.uniques.push(columns);
  if (keyRows) table.key.push(...columns);
  const isForward = schema.tables.indexOf(parent) > schema.tables.indexOf(table);
  table.foreignKeys.push({ columns, parent, targets, isForward, plan });
}

function addReferringColumn(
  table: Table,
  { engine }: Schema,
  { parent, plan }: Link,
  target: Column,
  { cells, nullable, isUnique }: { cells: string[]; nullable: boolean; isUnique: boolean },
) {
  const isTemporal = parent.shape === "temporal";
  const others =
    plan.otherType && target.isTame && !isTemporal ? engine.referringTypes(target.type) : [];
  const type =
    others.length > 0
      ? { ...target.type, sql: pick(others, plan.otherType), ignoresCase: false }
      : target.type;
  const inOtherCase =
    plan.otherCase && target.type.ignoresCase && target.isTame && !isUnique && !table.plan.unique;
  const isPeriod = isTemporal && target === parent.key.at(-1);
  const prefix = parent === table ? "parent" : singular(parent.name);
  const name = stem(target.name);
  const wanted = [
    name === "tenant_id" && name,
    chance(12, plan.spelling, "role") && `owner_${name}`,
    chance(5, plan.spelling, "bare") && prefix,
    `${prefix}_${name}`,
    `other_${prefix}_${name}`,
  ].filter((name) => name !== false);
  const column = addColumn(table, engine, wanted, derive(plan.oddName, target.name), {
    type,
    role: "reference",
    nullable,
    isTame: target.isTame && !inOtherCase,
    cells: cells.map((cell, row) =>
      isPeriod ? monthWithin(cell, row + 2) : inOtherCase && row % 2 ? cell.toUpperCase() : cell,
    ),
  });
  if (nullable && chance(15, plan.nullable, "default")) column.default = "NULL";
  else if (
    !isUnique &&
    !isPeriod &&
    chance(8, plan.spelling, "default") &&
    cells[0] &&
    cells[0] !== "NULL"
  )
    column.default = cells[0];
  return column;
}

const monthWithin = (year: string, month: number) =>
  year.replace(/(\d{4})-01-01,[\d-]+/, `$1-0${month}-01,$1-0${month + 1}-01`);

/** The ON DELETE and ON UPDATE clauses. `nullingActions` need columns that take null. */
export function actions({ columns, parent, targets, plan }: ForeignKey, nullingActions: string[]) {
  if (parent.shape === "temporal") return "";
  const nulling = columns.every(
    ({ nullable, default: value }) => nullable && (value ?? "NULL") === "NULL",
  );
  const options = [
    "CASCADE",
    "CASCADE",
    "RESTRICT",
    "NO ACTION",
    ...(nulling ? ["SET NULL", ...nullingActions] : []),
  ];
  // MariaDB refuses a rule that could carry a null into a column that takes none.
  const carriesNull = targets.some(({ nullable }, index) => nullable && !columns[index]!.nullable);
  const updates = options.filter((action) => !carriesNull || action !== "CASCADE");
  return (
    (plan.onDelete ? ` ON DELETE ${pick(options, plan.onDelete)}` : "") +
    (plan.onUpdate ? ` ON UPDATE ${pick(updates, plan.onUpdate)}` : "")
  );
}

/** The table that loses its first row while keys are not checked, if any. */
export function bereftTable({ tables, plan }: Schema) {
  const keys = tables.flatMap((table) =>
    table.foreignKeys.map(({ parent }) => ({ table, parent })),
  );
  // A key that a partitioned table holds cannot be left unchecked.
  const parents = tables.filter((at) => {
    const children = keys.filter(({ parent }) => parent === at);
    const isPlain = [at, ...children.map(({ table }) => table)].every(
      ({ shape }) => shape === "plain",
    );
    return children.length > 0 && isPlain;
  });
  return plan.orphans && parents.length > 0 ? pick(parents, plan.orphans) : undefined;
}
