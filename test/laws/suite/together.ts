// An ORM has other SQL for several rows than for one. The other trials judge single writes, so
// here it must leave the same rows by writing them at once as by writing them in turn.
import { changesBetween, departure, type Changes } from "../judge/changes";
import type { Judge, Row } from "../judge/judge";
import type { Unit } from "./adapter";
import type { FieldShape, Law, Shape } from "./job";
import type { Pair, Trial } from "./trial";

export interface Batch<Item> {
  law: Law;
  shape: Shape;
  what: string;
  /** The rows to take out first. */
  rivals?: Row[];
  /** One statement that does the same, which a trigger may tell from several. */
  plainly?(judge: Judge): Promise<unknown>;
  /** What is to be written, or `undefined` in the place of what cannot be. */
  prepare(unit: Unit): Promise<(Item | undefined)[]>;
  /** Gives each object that stands for a new row, with the fields that it must know of it. */
  write(unit: Unit, items: Item[]): Promise<Written[] | void>;
}

export interface Written {
  object: any;
  fields: FieldShape[];
}

export async function tryTogether<Item>(trial: Trial, batch: Batch<Item>) {
  const { law, shape, what, rivals = [] } = batch;
  const table = trial.tableOf(shape);
  const without = async (judge: Judge) => {
    const original = await trial.original(judge);
    for (const row of rivals) await judge.takeOut(table, row);
    return rivals.length > 0 ? judge.snapshot() : original;
  };
  const run = (isAtOnce: boolean) =>
    trial.within(async (unit, judge) => {
      const before = await without(judge);
      const items = (await batch.prepare(unit)).filter((item) => item !== undefined);
      if (items.length < 2) return undefined;
      const written: Written[] = [];
      for (const some of isAtOnce ? [items] : items.map((item) => [item]))
        written.push(...((await batch.write(unit, some)) ?? []));
      const changes = changesBetween(before, await judge.snapshot());
      const { added = [], removed = [] } = changes.get(table) ?? {};
      // The key that the database gives one row may be the one that another brings.
      if (!isAtOnce && law === "Insert" && added.length - removed.length < items.length)
        return undefined;
      return { changes, lost: written.filter((at) => !hasRow(at, changes)).length };
    });
  const hasRow = ({ object, fields }: Written, changes: Changes) => {
    const isSound = (pair: Pair) => fields.every((field) => !trial.flaw(shape, field, pair));
    return changes.get(table)?.added.some((row) => isSound({ object, row }));
  };
  const inTurn = () => run(false).catch(() => undefined);

  const plainly = () =>
    trial.within(async (_, judge) => {
      const before = await without(judge);
      await batch.plainly!(judge);
      return changesBetween(before, await judge.snapshot());
    });

  const expected = await inTurn();
  if (!expected) return;
  trial.count(law);
  const actual = await run(true).catch((error) => ({ error }));
  if (!actual) return;
  if ("error" in actual) {
    // A sequence goes on through rollbacks, and so can come upon a key that is taken.
    const isTaken = law === "Insert" && /duplicate key|Duplicate entry/.test(actual.error?.message);
    const isBadLuck = isTaken && !((await inTurn()) && !(await run(true).catch(() => undefined)));
    return isBadLuck ? undefined : trial.threw(law, shape, what, actual.error);
  }
  const against = async (again: () => Promise<Changes | undefined>, first?: Changes) => {
    first ??= await again();
    const from = (second = first!) => departure(trial.judge, actual.changes, [first!, second]);
    return !first || (from() && from(await again()));
  };
  let problem = await against(async () => (await inTurn())?.changes, expected.changes);
  if (problem && batch.plainly && !(await against(() => plainly().catch(() => undefined))))
    problem = undefined;
  if (actual.lost > expected.lost) problem ||= "an object does not match any row that was written";
  if (problem) trial.fault(law, shape, `${what}: ${problem}`);
}
