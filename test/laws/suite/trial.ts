import { inspect } from "node:util";
import { fits, isBeyond, isJson } from "../judge/declared";
import type { Cell, StoredColumn, StoredTable } from "../judge/engine";
import { changedByDefault } from "../judge/drivers";
import { cellOf, columnOf, Judge, rulesOf, type Row, type Snapshot } from "../judge/judge";
import { means } from "../judge/meaning";
import type { Library, Unit } from "./adapter";
import { isAnnounced, isFromEngine, names } from "./exceptions";
import type { FieldShape, Finding, Job, Law, Shape, Verdict } from "./job";

export interface Pair {
  object: any;
  row: Row;
}

interface Stored {
  column: StoredColumn;
  cell: Cell;
  plain: string | Buffer | null;
  context: Parameters<typeof means>[2];
  /** A value that has been found to mean it, and to fit its field's type. */
  sound?: { value: unknown };
}

export const shown = (value: unknown) =>
  inspect(value, { depth: 2, breakLength: Infinity }).slice(0, 90);

/** One library on one database: what the laws share. */
export class Trial {
  readonly verdict: Verdict = { faults: [], exceptions: [], trials: {} };
  /** The objects of each class that could be read, with their rows. */
  readonly loaded = new Map<Shape, Pair[]>();
  /** The rows of each class, also of those that could not be read. */
  readonly rowsSeen = new Map<Shape, Row[]>();
  /** For what needs no connection. */
  judge!: Judge;
  #original?: Snapshot;
  #triggered: string[] = [];
  readonly #cells = new Map<FieldShape, Map<Row, Stored>>();

  constructor(
    readonly job: Job,
    readonly library: Library,
  ) {}

  async start() {
    const rules = rulesOf[this.job.engine];
    const tables = await this.library.transaction(async ({ sql }) => {
      if (this.library.isOrm)
        this.#triggered = (await sql(rules.triggered)).map(({ name }) => name);
      return rules.tables(sql);
    });
    this.judge = new Judge(rules, tables, () => Promise.reject(new Error("No transaction")));
  }

  within<T>(action: (unit: Unit, judge: Judge) => Promise<T>) {
    const { rules, tables } = this.judge;
    return this.library.transaction((unit) => action(unit, new Judge(rules, tables, unit.sql)));
  }

  /** The rows that every transaction starts with. */
  async original(judge: Judge) {
    return (this.#original ??= await judge.snapshot());
  }

  tableOf(shape: Shape): StoredTable {
    return this.judge.table(shape.table)!;
  }

  hasTriggers({ table }: Shape) {
    return this.#triggered.includes(table.name);
  }

  shapeNamed(className: string) {
    return this.job.shapes.find((shape) => shape.className === className)!;
  }

  count(law: Law) {
    this.verdict.trials[law] = (this.verdict.trials[law] ?? 0) + 1;
  }

  fault(law: Law, shape: Shape | undefined, text: string) {
    this.verdict.faults.push(findingOf(law, shape, text));
  }

  except(
    kind: Verdict["exceptions"][number]["kind"],
    law: Law,
    shape: Shape | undefined,
    text: string,
  ) {
    this.verdict.exceptions.push({ kind, ...findingOf(law, shape, text) });
  }

  /** An error is an exception to the law if it is our own, names the place, and was announced. */
  threw(law: Law, shape: Shape, what: string, error: any, others: Shape[] = []) {
    const message = String(error?.message ?? error);
    const text = `${what} throws: ${message.length > 300 ? `…${message.slice(-300)}` : message}`;
    const isOurs =
      !isFromEngine(error) &&
      !(
        error instanceof TypeError &&
        /^Cannot \w+ propert| is not (a function|iterable)/.test(message)
      );
    for (const at of isOurs ? [shape, ...others] : []) {
      const named = at.fields.filter(
        (field) => names(message, field.column) || names(message, field.name),
      );
      const rows = this.rowsSeen.get(at) ?? [];
      if (named.some((field) => rows.some((row) => this.isBeyond(at, field, row))))
        return this.except("beyondType", law, shape, text);
      // SQLite stores text beyond the declared length or form, which Zod holds new values to.
      if (
        this.job.engine === "sqlite" &&
        /Schema refuses .*: (Too big: expected string|Invalid GUID)/.test(message)
      )
        return this.except("beyondType", law, shape, text);
      // In a join table, which has no class.
      const [got] =
        /(?<=expected a safe integer, but got )\S+$|(?<=holds )\S+(?=, which its field's type)/.exec(
          message,
        ) ?? [];
      if (Math.abs(Number(got)) > Number.MAX_SAFE_INTEGER && at.relations.some(({ join }) => join))
        return this.except("beyondType", law, shape, text);
      const isPlaced = named.length > 0 || names(message, at.className);
      if (isPlaced && isAnnounced(this.job.warnings, "refused", at.className, at.table.name))
        return this.except("refused", law, shape, text);
    }
    this.fault(law, shape, process.env.CODEGEN_TEST_STACK ? `${text}\n${error?.stack}` : text);
  }

  /** Remembered, as the laws ask for each cell again and again. */
  stored(shape: Shape, field: FieldShape, row: Row) {
    const known = this.#cells.get(field) ?? new Map<Row, Stored>();
    const stored = known.get(row) ?? this.#read(shape, field, row);
    this.#cells.set(field, known.set(row, stored));
    return stored;
  }

  #read(shape: Shape, field: FieldShape, row: Row): Stored {
    const table = this.tableOf(shape);
    const column = columnOf(table, field.column);
    const cell = cellOf(table, row, field.column);
    const plain = cell === null ? null : this.judge.rules.plain(cell, column);
    const isSqlite = this.job.engine === "sqlite";
    const isNumber = isSqlite && cell !== null && !/^(27|58)/.test(cell);
    const context = { ...column, isParsed: isJson(field.type), isSqlite, isNumber };
    return { column, cell, plain, context };
  }

  means(shape: Shape, field: FieldShape, value: unknown, row: Row) {
    const { plain, context } = this.stored(shape, field, row);
    const isUntyped = "name" in field.type && field.type.name === "unknown";
    return (
      means(value, plain, context) ||
      (isUntyped && means(value, plain, { ...context, isParsed: true }))
    );
  }

  isBeyond(shape: Shape, field: FieldShape, row: Row) {
    const { plain, column, context } = this.stored(shape, field, row);
    // SQLite lets NULL into a primary key.
    if (plain === null && context.isSqlite && !column.isNullable) return true;
    return isBeyond(field.type, plain, context) || this.isChangedByDriver(shape, field, row);
  }

  /** What is wrong with a field's value, or nothing. */
  flaw(shape: Shape, field: FieldShape, { object, row }: Pair) {
    const value = object[field.name];
    const stored = this.stored(shape, field, row);
    const { column, cell, sound } = stored;
    if (sound && Object.is(sound.value, value)) return undefined;
    if (!this.means(shape, field, value, row)) {
      if (this.isChangedByDriver(shape, field, row)) return undefined;
      return `${field.name} is ${shown(value)} for ${this.judge.show(column, cell)}`;
    }
    if (!fits(value, field.type) && !this.isBeyond(shape, field, row))
      return `${field.name} is ${shown(value)}, which is not of its declared type`;
    // An object can change.
    if (Object(value) !== value) stored.sound = { value };
    return undefined;
  }

  /** A target that holds no connection gets such a value only after the driver has changed it. */
  isChangedByDriver(shape: Shape, field: FieldShape, row: Row) {
    if (this.library.isOrm || this.job.isExact) return false;
    const { plain, column } = this.stored(shape, field, row);
    return typeof plain === "string" && changedByDefault[this.job.engine](plain, column);
  }
}

const findingOf = (law: Law, shape: Shape | undefined, text: string): Finding => ({
  law,
  at: shape?.className ?? "",
  text,
});
