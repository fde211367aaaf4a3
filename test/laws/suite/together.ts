// An ORM has other SQL for several rows than for one. The other trials judge single writes, so
// here it must leave the same rows by writing them at once as by writing them in turn.
import { changesBetween, departure, type Changes } from "../judge/changes";
import type { Judge, Row } from "../judge/judge";
import type { Unit } from "./adapter";
import type { FieldShape, Law, Shape } from "./job";
import type { Trial } from "./trial";

export interface Batch<Item> {
  law: Law;
  shape: Shape;
  what: string;
  /** The rows to take out first. */
  rivals?: [Shape, Row][];
  /** One statement that does the same, which a trigger may tell from several. */
  plainly?(judge: Judge): Promise<unknown>;
  /** Whether the engine may take the rows in any order, where that can matter. */
  isUnordered?: boolean;
  /** What is to be written, or `undefined` in the place of what cannot be. */
  prepare(unit: Unit): Promise<(Item | undefined)[]>;
  write(unit: Unit, items: Item[]): Promise<Written[] | void>;
}

/** An object, and the fields in which it must agree with a row that was written. */
export interface Written {
  shape: Shape;
  object: any;
  fields: FieldShape[];
  isNew?: boolean;
}

interface Outcome {
  changes: Changes;
  written: Written[];
}

const otherOrders = ["021", "102", "120", "201", "210"];

export async function tryTogether<Item>(trial: Trial, batch: Batch<Item>) {
  const { law, shape, what } = batch;
  const inTurn = () => written(trial, batch, false).catch(() => undefined);
  const atOnce = () => written(trial, batch, true);
  const plainly = () =>
    outcomeOf(trial, batch, (_, judge) => batch.plainly!(judge).then(() => [])).catch(() => {});

  const otherRuns = (batch.isUnordered ? otherOrders : []).map(
    (order) => () => written(trial, batch, false, order).catch(() => undefined),
  );

  const expected = await inTurn();
  if (!expected || !addsEach(trial, expected)) return;
  trial.count(law);
  const actual = await atOnce().catch(async (error) => {
    // MySQL checks a key after each row, and so refuses one statement that several could do.
    if (batch.plainly && !(await plainly())) return;
    for (const run of otherRuns) if (!(await run())) return;
    // A sequence goes on through rollbacks, and so can come upon a key that is taken.
    if (/duplicate (key|entry)/i.test(error?.message)) {
      const isChance = !(await inTurn()) || (await atOnce().catch(() => {}));
      if (isChance) return;
    }
    trial.threw(
      law,
      shape,
      what,
      error,
      (batch.rivals ?? []).map(([other]) => other),
    );
  });
  if (!actual) return;

  /** A second run tells which columns hold a clock or a counter. */
  const against = async (first: Outcome, again: () => Promise<Outcome | void>) => {
    const from = (second: Outcome) =>
      departure(trial.judge, actual.changes, [first.changes, second.changes]);
    return from(first) && from((await again()) ?? first);
  };
  let problem = await against(expected, inTurn);
  const plain = problem && batch.plainly && (await plainly());
  if (plain && !(await against(plain, plainly))) problem = undefined;
  for (const run of otherRuns) {
    const other = problem && (await run());
    if (other && !(await against(other, run))) problem = undefined;
  }
  problem ||= strays(trial, expected).length === 0 ? strays(trial, actual)[0] : undefined;
  if (problem) trial.fault(law, shape, `${what}: ${problem}`);
}

function written<Item>(trial: Trial, batch: Batch<Item>, isAtOnce: boolean, order?: string) {
  return outcomeOf(trial, batch, async (unit) => {
    const prepared = await batch.prepare(unit);
    const ordered = order ? [...order].map((at) => prepared[Number(at)]) : prepared;
    const items = ordered.filter((item) => item !== undefined);
    if (items.length < 2) return undefined;
    const objects: Written[] = [];
    for (const some of isAtOnce ? [items] : items.map((item) => [item]))
      objects.push(...((await batch.write(unit, some)) ?? []));
    return objects;
  });
}

function outcomeOf<Item>(
  trial: Trial,
  { rivals = [] }: Batch<Item>,
  action: (unit: Unit, judge: Judge) => Promise<Written[] | undefined>,
): Promise<Outcome | undefined> {
  return trial.within(async (unit, judge) => {
    let before = await trial.original(judge);
    for (const [shape, row] of rivals) await judge.takeOut(trial.tableOf(shape), row);
    if (rivals.length > 0) before = await judge.snapshot();
    const written = await action(unit, judge);
    return written && { written, changes: changesBetween(before, await judge.snapshot()) };
  });
}

/** The key that the database gives one row may be the one that another brings. */
function addsEach(trial: Trial, { changes, written }: Outcome) {
  const news = written.filter(({ isNew }) => isNew).map(({ shape }) => shape);
  return news.every((shape) => {
    const { added = [], removed = [] } = changes.get(trial.tableOf(shape)) ?? {};
    return added.length - removed.length >= news.filter((other) => other === shape).length;
  });
}

/** For each object that agrees with no row that was written, how it departs from the nearest. */
function strays(trial: Trial, { changes, written }: Outcome) {
  return written.flatMap(({ shape, object, fields }) => {
    const flawsIn = (row: Row) =>
      fields.flatMap((field) => trial.flaw(shape, field, { object, row }) ?? []);
    const rows = [
      ...(changes.get(trial.tableOf(shape))?.added ?? []),
      ...trial.rowsSeen.get(shape)!,
    ];
    return rows.map(flawsIn).sort((a, b) => a.length - b.length)[0]?.[0] ?? [];
  });
}
