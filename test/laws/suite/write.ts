// The laws of writing have one form: the library must leave the rows that plain SQL leaves.
import { changesBetween, departure, type Changes, type Runs } from "../judge/changes";
import { fits, isJson } from "../judge/declared";
import { isSkipped } from "../judge/drivers";
import { cellOf, type Cells, type Judge, type Row } from "../judge/judge";
import type { Held, Unit } from "./adapter";
import { names } from "./exceptions";
import type { FieldShape, Law, RelationShape, Shape } from "./job";
import { objectFor } from "./match";
import { shown, type Pair, type Trial } from "./trial";

export interface Write {
  law: Law;
  shape: Shape;
  what: string;
  /** A row to take out first, if the engine refuses the write for its unique values. */
  rival?: Row;
  /** The cells that the write is meant to store, and the values that the library is given for them. */
  cells?: Cells;
  values?: Map<FieldShape, unknown>;
  plainly(judge: Judge, cells: Cells): Promise<unknown>;
  /** Gives the object that was written, if the library keeps one. `false` if it cannot be tried. */
  act(unit: Unit, judge: Judge): Promise<any>;
  /** What else is wrong, given the object and its new row. */
  check?(pair: Pair): string | undefined;
  /** Whether it is worth seeing that the library fails where the engine refuses. */
  triesRefused?: boolean;
}

/** The families in which a library may spell a value otherwise, or as precisely as its type can. */
const respelled = /^(date|time|json|boolean|integer|decimal|float|bits)$/;

export async function tryWrite(trial: Trial, write: Write) {
  const { law, shape, what, cells = [] } = write;
  let rival: Row | undefined;
  // Each in a transaction of its own: InnoDB can crash on savepoints around a full-text index.
  const changesBy = (action: (unit: Unit, judge: Judge) => Promise<unknown>) =>
    trial.within(async (unit, judge) => {
      let before = await trial.original(judge);
      if (rival !== undefined) {
        await judge.takeOut(trial.tableOf(shape), rival);
        before = await judge.snapshot();
      }
      await action(unit, judge);
      return changesBetween(before, await judge.snapshot());
    });
  const plainly = (given: Cells) =>
    changesBy((_, judge) => write.plainly(judge, given)).then(
      (changes) => (repeatsKey(trial, shape, changes, rival) ? undefined : changes),
      () => undefined,
    );

  let expected = await plainly(cells);
  if (!expected && write.rival !== rival) {
    rival = write.rival;
    expected = await plainly(cells);
  }
  if (!expected && !write.triesRefused) return;

  let object: any;
  const actual = await changesBy(
    async (unit, judge) => (object = await write.act(unit, judge)),
  ).catch((error) => {
    const related = shape.relations.map(({ target }) => trial.shapeNamed(target));
    if (expected) trial.threw(law, shape, what, error, related);
  });
  if (object === false) return;
  trial.count(law);
  if (!actual) return;
  if (!expected)
    return trial.fault(law, shape, `${what} gives no error, but the engine refuses it`);

  const added = newRow(trial, write, actual);
  const again = async (first: Changes, given: Cells): Promise<Runs> => [
    first,
    (await plainly(given)) ?? first,
  ];
  let problem = departure(trial.judge, actual, [expected, expected]);
  if (problem) {
    problem = departure(trial.judge, actual, await again(expected, cells));
    const spelled = problem && added !== undefined && asSpelled(trial, write, added);
    const first = spelled && (await plainly(spelled));
    if (first) {
      const runs = await again(first, spelled);
      // Last of all, as the clock can move on between any two runs.
      problem = departure(trial.judge, actual, runs, await again(expected, cells));
    }
  }
  if (object) problem ||= mistyped(shape, object, write);
  if (object && added !== undefined) problem ||= write.check?.({ object, row: added });
  if (problem) trial.fault(law, shape, `${what}: ${problem}`);
}

/** A key says which row an object is, so changing it is no edit. A guess at a key is no such thing. */
export function identityOf({ library }: Trial, shape: Shape) {
  const used = library.keyOf?.(shape) ?? (shape.hasPrimaryKey ? shape.keys[0] : []);
  return shape.keys.some((key) => key.every((column) => used.includes(column))) ? used : [];
}

/** That counts as refused, although no constraint guards a key across tables that inherit. */
function repeatsKey(trial: Trial, shape: Shape, changes: Changes, rival: Row | undefined) {
  const table = trial.tableOf(shape);
  const { added = [], removed = [] } = changes.get(table) ?? {};
  const kept = trial.rowsSeen.get(shape)!.filter((row) => row !== rival && !removed.includes(row));
  const isTaken = (key: readonly string[], row: Row, among: Row[]) => {
    const keyOf = (at: Row) => key.map((name) => cellOf(table, at, name));
    const cells = keyOf(row);
    const isWhole = key.length > 0 && !cells.includes(null);
    return isWhole && among.some((other) => `${keyOf(other)}` === `${cells}`);
  };
  // The unique key of a one-to-one, where the write gives a parent its second child.
  const oneToOnes = shape.keys.filter((key) =>
    shape.relations.some(({ holdsKey, columns }) => holdsKey && `${columns}` === `${key}`),
  );
  return added.some(
    (row) =>
      isTaken(identityOf(trial, shape), row, kept) ||
      oneToOnes.some((key) => isTaken(key, row, kept) && !isTaken(key, row, removed)),
  );
}

/** The row that the write has left in its own table. A cascade or trigger can have changed others. */
function newRow(trial: Trial, { law, shape, cells = [] }: Write, changes: Changes) {
  const table = trial.tableOf(shape);
  const change = changes.get(table);
  const keyOf = (row: Row) => `${identityOf(trial, shape).map((at) => cellOf(table, row, at))}`;
  const isNew = (row: Row) => !change?.removed.map(keyOf).includes(keyOf(row));
  const score = (row: Row) =>
    cells.filter(([name, cell]) => cellOf(table, row, name) === cell).length +
    (law === "Insert" && isNew(row) ? 0.5 : 0);
  return change?.added.toSorted((a, b) => score(b) - score(a))[0];
}

/** The cells with the library's own spelling, where that means the value that it was given. */
function asSpelled(
  trial: Trial,
  { shape, cells = [], values = new Map() }: Write,
  row: Row,
): Cells {
  return cells.map(([name, cell]) => {
    const field = [...values.keys()].find(({ column }) => column === name);
    if (!field) return [name, cell];
    const stored = trial.stored(shape, field, row);
    const isFree =
      respelled.test(stored.column.family) && trial.means(shape, field, values.get(field), row);
    return [name, isFree ? stored.cell : cell];
  });
}

/** What the database supplies may be missing on a new object, but nothing may change its type. */
function mistyped(shape: Shape, object: any, { law }: Write) {
  const field = shape.fields.find(({ name, type }) => {
    const value = object[name];
    if (value === undefined) return law !== "Insert" && law !== "Delete";
    return (
      typeof value !== "object" &&
      !fits(value, type) &&
      !isJson(type) &&
      value !== Infinity &&
      value !== -Infinity
    );
  });
  return (
    field && `${field.name} is then ${shown(object[field.name])}, which is not of its declared type`
  );
}

/** Loads a row's object in this transaction. */
export async function fetch(
  trial: Trial,
  unit: Unit,
  shape: Shape,
  row: Row,
  relations: RelationShape[] = [],
) {
  const objects = await unit.load(shape, relations, trial.library.ways[0]);
  const object = objectFor(trial, shape, objects, row);
  return object && { object, where: trial.judge.where(trial.tableOf(shape), row) };
}

/** The same for several rows, with one query. */
export async function fetchAll(trial: Trial, unit: Unit, shape: Shape, pairs: Pair[]) {
  const objects = await unit.load(shape, [], trial.library.ways[0]);
  return pairs.map(({ row }): Held | undefined => {
    const object = objectFor(trial, shape, objects, row);
    return object && { object, where: trial.judge.where(trial.tableOf(shape), row) };
  });
}

/** The driver reads such a shape as lists, without its kind. Its user has to write it as bytes. */
export function isBareShape(trial: Trial, shape: Shape, field: FieldShape, row: Row) {
  const isUntyped = "name" in field.type && field.type.name === "unknown";
  const { column, plain } = trial.stored(shape, field, row);
  return !trial.library.isOrm && isUntyped && column.family === "shape" && plain !== null;
}

/** A value as its user would make it anew, or nothing if the field's type cannot say it. */
export function valueToWrite(trial: Trial, shape: Shape, field: FieldShape, { object, row }: Pair) {
  const value = object[field.name];
  const { plain, column } = trial.stored(shape, field, row);
  if (trial.isBeyond(shape, field, row) || !trial.means(shape, field, value, row)) return undefined;
  if (!fits(value, field.type)) return undefined;
  if (isBareShape(trial, shape, field, row)) return { value: plain };
  if (field.isKeyPart && isMinusZero(trial, shape, field, row)) return undefined;
  // The driver has dropped its SRID, and a warning says that the column does not supply it.
  const losesSrid = trial.job.warnings.some(
    ({ code, message }) =>
      code === "inexact-driver" && /SRID/.test(message) && names(message, field.column),
  );
  if (
    losesSrid &&
    Buffer.isBuffer(plain) &&
    column.family === "shape" &&
    plain.readUInt32LE() !== 0
  )
    return undefined;
  // A point is read as an object, and written in the engine's own form.
  if (field.assigned && !isJson(field.type) && !fits(value, field.assigned))
    return fits(plain, field.assigned) ? { value: plain } : undefined;
  // A list has no place for the bounds of `[0:1]={a,b}`.
  if (Array.isArray(value) && column.isArray && String(plain).startsWith("[")) return undefined;
  // JSON's null cannot be told from SQL's.
  if (value === null && plain !== null && (column.isNullable || field.isNullable)) return undefined;
  const isCut =
    value instanceof Date && (/\.\d{3}\d*[1-9]/.test(String(plain)) || isSkipped(String(plain)));
  // Only a Date that was loaded can know its microseconds or a skipped hour, and a key needs them.
  // In SQLite, a key must also be spelled like the one that it refers to.
  const isSpelled = value instanceof Date && trial.job.engine === "sqlite" && trial.library.isOrm;
  if ((isCut || isSpelled) && field.isKeyPart)
    return trial.library.isOrm || trial.job.isExact ? { value } : undefined;
  // SQLite compares such a key by its spelling, which likewise only a loaded Date can know.
  if (value instanceof Date && field.isKeyPart && trial.job.engine === "sqlite") return { value };
  if (value instanceof Date && !(Math.abs(+value) < 8.64e15))
    return trial.library.isOrm || trial.job.isExact ? { value } : undefined;
  return { value: copyOf(value) };
}

/** As a key it equals 0, which leaves open which of the two a reference to it stores. */
export function isMinusZero(trial: Trial, shape: Shape, field: FieldShape, row: Row) {
  const { column, plain } = trial.stored(shape, field, row);
  return column.family === "float" && plain === "-0";
}

function copyOf(value: any): unknown {
  if (value instanceof Date) return Math.abs(+value) < 8.64e15 ? new Date(+value) : value;
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (Array.isArray(value)) return value.map(copyOf);
  return value?.constructor === Object ? structuredClone(value) : value;
}

/** Rows that are equal in every cell cannot be told apart, by anyone. */
export function distinctPairs(trial: Trial, shape: Shape, offset = 0) {
  const pairs = trial.loaded.get(shape)!;
  const single = pairs.filter(
    ({ row }, at) => row !== pairs[at - 1]?.row && row !== pairs[at + 1]?.row,
  );
  return single.map((_, at) => single[(at + offset) % single.length]);
}
