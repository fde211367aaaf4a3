import { isDeepStrictEqual } from "node:util";
import { textOf, type Cell, type StoredColumn, type StoredTable } from "./engine";
import { cellsOf, type Judge, type Row, type Snapshot } from "./judge";
import { parseJson } from "./meaning";
import { sqlite } from "./sqlite";

/** The rows that went and came, for each table that changed. */
export type Changes = Map<StoredTable, { removed: Row[]; added: Row[] }>;

export function changesBetween(before: Snapshot, after: Snapshot): Changes {
  const changes: Changes = new Map();
  for (const [table, rows] of after) {
    const old = before.get(table)!;
    const [removed, added] = [without(old, rows), without(rows, old)];
    if (removed.length + added.length > 0) changes.set(table, { removed, added });
  }
  return changes;
}

function without(rows: Row[], others: Row[]) {
  const counts = new Map<Row, number>();
  for (const row of others) counts.set(row, (counts.get(row) ?? 0) + 1);
  return rows.filter((row) => counts.set(row, (counts.get(row) ?? 0) - 1).get(row)! < 0).sort();
}

/** Two runs of the same plain SQL. A column in which they differ holds a clock, a counter or a random value. */
export type Runs = [first: Changes, second: Changes];

const changeIn = (changes: Changes, table: StoredTable) =>
  changes.get(table) ?? { removed: [], added: [] };
const counts = ({ removed, added }: ReturnType<typeof changeIn>) =>
  `-${removed.length} +${added.length}`;
const valuesOf = (rows: Row[], at: number) => rows.map((row) => cellsOf(row)[at]).sort();

function varies(runs: Runs, table: StoredTable, at: number) {
  const [first, second] = runs.map((changes) => changeIn(changes, table));
  return (
    counts(first) === counts(second) &&
    !isDeepStrictEqual(valuesOf(first.added, at), valuesOf(second.added, at))
  );
}

/**
 * How `actual` departs from what plain SQL did, or nothing. `around` are runs from before and after
 * all others, since only those are sure to see a clock move on.
 */
export function departure(judge: Judge, actual: Changes, runs: Runs, around = runs) {
  for (const table of new Set([...actual.keys(), ...runs[0].keys()])) {
    const [did, should, second] = [actual, ...runs].map((changes) => changeIn(changes, table));
    // Whether a stamp changes a row at all depends on whether the clock has moved on.
    const model = [should, second].find((run) => counts(run) === counts(did));
    if (!model) {
      const sample = counts(did) === "-1 +1" ? `: ${cellChanges(judge, table, did)}` : "";
      return `${table.name} has rows ${counts(did)}, not ${counts(should)}${sample}`;
    }
    if (!isDeepStrictEqual(did.removed, model.removed)) return `another row of ${table.name} went`;

    const varying = table.columns.map(
      (_, at) => varies(runs, table, at) || varies(around, table, at),
    );
    for (const [at, column] of table.columns.entries()) {
      const [got, wanted] = [valuesOf(did.added, at), valuesOf(model.added, at)];
      // What is computed from a counter can be the same in two runs by chance.
      const isVolatile = varying[at] || (column.isComputed && varying.includes(true));
      const wrong = got.findIndex((cell, index) =>
        isVolatile
          ? (cell === null) !== (wanted[index] === null)
          : !isSame(judge, column, cell, wanted[index]),
      );
      if (wrong < 0) continue;
      const [one, other] = [got, wanted].map((cells) => judge.show(column, cells[wrong]));
      return `${table.name}.${column.name} is ${one}, not ${other}`;
    }
  }
}

function isSame({ rules }: Judge, column: StoredColumn, one: Cell, other: Cell) {
  if (one === other) return true;
  if (one === null || other === null) return false;
  // better-sqlite3 binds each number as a double, which a column without a type keeps, and `=` overlooks.
  const whole = (cell: string) => textOf(cell).replace(/^(-?\d{1,15})\.0$/, "$1");
  if (rules === sqlite && whole(one) === whole(other)) return true;
  if (column.family !== "json" || column.isArray) return false;
  // Only the spaces may differ: parsing would hide a number that lost digits.
  const [a, b] = [one, other].map((cell) => String(rules.plain(cell, column)));
  const squeezed = (text: string) => text.replace(/("(?:\\.|[^"\\])*")|\s+/g, "$1");
  return parseJson(a) !== undefined && squeezed(a) === squeezed(b);
}

function cellChanges(judge: Judge, table: StoredTable, change: { removed: Row[]; added: Row[] }) {
  const [before, after] = [cellsOf(change.removed[0]), cellsOf(change.added[0])];
  return table.columns
    .flatMap((column, at) =>
      before[at] === after[at]
        ? []
        : `${column.name} ${judge.show(column, before[at])} became ${judge.show(column, after[at])}`,
    )
    .join(", ");
}
