import { type Choice, chance, derive, pick, range, rotate } from "./choices";
import type { Column, ForeignKey, Schema, Table } from "./model";
import { stem } from "./names";

// The pieces of SQL that the engines spell alike.

export const listOf = (columns: Column[]) => columns.map(({ sql }) => sql).join(", ");

export const comment = (choice: Choice) =>
  pick(
    [
      "Shown to customers.",
      "Don't change this.",
      'Ends */ early, "quoted"',
      "Two\nlines",
      "Größe, 名前",
      "Why? C:\\temp",
    ],
    choice,
    "comment",
  );

/** A name for an index or a constraint of the table. */
export function partName(table: Table, { names, engine }: Schema, suffix: string, choice: Choice) {
  const odd = table.plan.oddNames && chance(35, choice, "odd name") ? derive(choice, suffix) : 0;
  const [plain, prefixed] = [
    `${stem(table.name)}_${suffix}`,
    `${suffix.toUpperCase()}_${stem(table.name)}`,
  ];
  const wanted = [chance(20, choice, "prefixed") ? prefixed : plain];
  const name = names.take(wanted, odd);
  // MySQL names a key or a check without a name after its column.
  return engine.quote(table.columnNames.has(name) ? names.take(wanted) : name);
}

/** `CONSTRAINT name `, or nothing where the engine is left to name it. */
export const constraintName = (table: Table, schema: Schema, suffix: string, choice: Choice) =>
  chance(45, choice, `named ${suffix}`)
    ? `CONSTRAINT ${partName(table, schema, suffix, choice)} `
    : "";

export const uniqueChoice = (table: Table, [first, second]: Column[]) =>
  (!second && first!.plan?.unique) || table.plan.unique || table.plan.name;

export const isInline = ({ columns, plan }: ForeignKey) =>
  columns.length === 1 && !chance(55, plan.spelling, "table level");

export const nullAndDefault = (column: Column) =>
  (column.nullable ? "" : " NOT NULL") + (column.default ? ` DEFAULT ${column.default}` : "");

/** One or two columns for an index. */
export const indexedColumns = (table: Table, choice: Choice) =>
  rotate(
    table.columns.filter(({ type, role }) => type.canBeKey && role !== "generated").toReversed(),
    derive(choice, "columns"),
  ).slice(0, chance(35, choice, "two") ? 2 : 1);

/** Collects the clauses of a CREATE TABLE, each after its column or after all of them. */
export class TableBody {
  private readonly columns: Map<Column, string>;
  private readonly constraints: string[] = [];

  constructor(table: Table, define: (column: Column) => string) {
    this.columns = new Map(table.columns.map((column) => [column, define(column)]));
  }

  addTo(column: Column, clause: string) {
    this.columns.set(column, `${this.columns.get(column)} ${clause}`);
  }

  add(constraint: string) {
    this.constraints.push(constraint);
  }

  toString() {
    return `(\n  ${[...this.columns.values(), ...this.constraints].join(",\n  ")}\n)`;
  }
}

export function insert(table: Table, rows = range(table.rowCount), into = table.sql) {
  if (rows.length === 0) return [];
  const given = table.columns.filter(({ isOmitted }) => !isOmitted);
  const columns = given.length > 0 ? given : table.key;
  const values = rows.map((row) =>
    columns.map(({ cells, isOmitted }) => (isOmitted ? "DEFAULT" : cells[row])).join(", "),
  );
  return [`INSERT INTO ${into} (${listOf(columns)}) VALUES\n  (${values.join("),\n  (")})`];
}

/** Puts in front each definition whose name the statements use. One may use those before it. */
export function withDefinitions(definitions: Record<string, string>, statements: string[]) {
  return Object.entries(definitions).reduceRight(
    (all, [name, definition]) =>
      all.some((sql) => sql.includes(name)) ? [definition, ...all] : all,
    statements,
  );
}
