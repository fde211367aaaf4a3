import fc from "fast-check";

// A plan holds only choices and lists, and every plan gives a valid script: a choice is resolved
// against what is possible where it is used.

const any = fc.integer({ min: 1, max: 999_999 });
const sometimes = (percent: number) =>
  fc.oneof(
    { weight: 100 - percent, arbitrary: fc.constant(0) },
    { weight: percent, arbitrary: any },
  );

/** A list whose length is one of `lengths`. */
const listOf = <T>(item: fc.Arbitrary<T>, ...lengths: number[]) =>
  fc.constantFrom(...lengths).chain((n) => fc.array(item, { minLength: n, maxLength: n }));

const column = fc.record({
  type: sometimes(92),
  nullable: sometimes(50),
  extremes: sometimes(65),
  default: sometimes(38),
  unique: sometimes(9),
  check: sometimes(18),
  generated: sometimes(6),
  invisible: sometimes(4),
  comment: sometimes(7),
  oddName: sometimes(55),
});

const reference = fc.record({
  target: any,
  direction: sometimes(20),
  nullable: sometimes(50),
  toUnique: sometimes(35),
  oneToOne: sometimes(12),
  overlap: sometimes(35),
  otherType: sometimes(18),
  otherCase: sometimes(70),
  onDelete: sometimes(50),
  onUpdate: sometimes(20),
  spelling: sometimes(75),
  option: sometimes(15),
  oddName: sometimes(40),
});

const table = fc.record({
  columns: listOf(column, 1, 2, 3, 3, 4, 4, 5),
  references: listOf(reference, 0, 1, 1, 1, 1, 2),
  indexes: listOf(any, 0, 0, 0, 1, 1, 2),
  rows: listOf(fc.constant(0), 0, 1, 2, ...Array(9).fill(3), ...Array(12).fill(4)),
  name: any,
  key: sometimes(55),
  keyType: sometimes(80),
  keyDefault: sometimes(30),
  keyOrder: sometimes(30),
  /** Lets the table's columns hold what a JavaScript number or Date cannot. */
  extremes: sometimes(33),
  /** Lets the table and its parts have odd names. */
  oddNames: sometimes(16),
  shape: sometimes(18),
  options: sometimes(22),
  unique: sometimes(12),
  check: sometimes(14),
  trigger: sometimes(9),
  comment: sometimes(10),
});

const view = fc.record({ table: any, kind: sometimes(80), options: sometimes(40) });

export const plans = fc.noBias(
  fc.record({
    tables: listOf(table, 2, 2, 3, 3, 3, 4, 4, 5),
    views: listOf(view, 0, 0, 0, 0, 1, 1, 2),
    oddity: sometimes(10),
    /** Takes out a row that others refer to, past their foreign keys. */
    orphans: sometimes(12),
  }),
);

type ValueOf<A> = A extends fc.Arbitrary<infer T> ? T : never;
export type Plan = ValueOf<typeof plans>;
export type TablePlan = ValueOf<typeof table>;
export type ColumnPlan = ValueOf<typeof column>;
export type ReferencePlan = ValueOf<typeof reference>;
export type ViewPlan = ValueOf<typeof view>;
