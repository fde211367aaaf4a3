import fc from "fast-check";

// A plan holds only choices and lists, and every plan gives a valid script: a choice is resolved
// against what is possible where it is used.

const any = fc.integer({ min: 1, max: 999_999 });
const sometimesIn =
  (isOdd: boolean) =>
  (usual: number, odd = Math.max(usual, Math.min(usual * 3, 55))) => {
    const weight = isOdd ? odd : usual;
    const never = fc.constant(0);
    return weight === 0
      ? never
      : fc.oneof({ weight: 100 - weight, arbitrary: never }, { weight, arbitrary: any });
  };
type Sometimes = ReturnType<typeof sometimesIn>;

/** A list whose length is one of `lengths`. */
const listOf = <T>(item: fc.Arbitrary<T>, ...lengths: number[]) =>
  fc.constantFrom(...lengths).chain((n) => fc.array(item, { minLength: n, maxLength: n }));

const column = (sometimes: Sometimes) =>
  fc.record({
    type: sometimes(92),
    nullable: sometimes(50, 50),
    extremes: sometimes(65),
    default: sometimes(38),
    unique: sometimes(9),
    check: sometimes(18),
    generated: sometimes(6),
    invisible: sometimes(4),
    comment: sometimes(7),
    oddName: sometimes(55),
  });

const reference = (sometimes: Sometimes) =>
  fc.record({
    target: any,
    direction: sometimes(20),
    nullable: sometimes(50, 50),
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

const table = (sometimes: Sometimes) =>
  fc.record({
    columns: listOf(column(sometimes), 1, 2, 3, 3, 4, 4, 5),
    references: listOf(reference(sometimes), 0, 1, 1, 1, 1, 2),
    indexes: listOf(any, 0, 0, 0, 1, 1, 2),
    rows: listOf(fc.constant(0), 0, 1, 2, ...Array(9).fill(3), ...Array(12).fill(4)),
    name: any,
    key: sometimes(55, 85),
    keyType: sometimes(80, 95),
    /** Lets a key have any type as often as a usual one. */
    anyKey: sometimes(0, 70),
    keyDefault: sometimes(30),
    keyOrder: sometimes(30),
    /** Lets the table's columns hold what a JavaScript number or Date cannot. */
    extremes: sometimes(33, 75),
    /** Lets the table and its parts have odd names. */
    oddNames: sometimes(16),
    shape: sometimes(18),
    options: sometimes(22),
    unique: sometimes(12),
    check: sometimes(14),
    trigger: sometimes(9),
    comment: sometimes(10),
  });

const view = (sometimes: Sometimes) =>
  fc.record({ table: any, kind: sometimes(80), options: sometimes(40) });

const schema = (sometimes: Sometimes) =>
  fc.record({
    tables: listOf(table(sometimes), 2, 2, 3, 3, 3, 4, 4, 5),
    views: listOf(view(sometimes), 0, 0, 0, 0, 1, 1, 2),
    oddity: sometimes(10),
    /** Takes out a row that others refer to, past their foreign keys. */
    orphans: sometimes(12),
  });

/** Odd plans have the same choices, but take the rare ones often, so that those meet each other. */
export const plans = (isOdd: boolean) => fc.noBias(schema(sometimesIn(isOdd)));

type PlanOf<F> = F extends (sometimes: Sometimes) => fc.Arbitrary<infer T> ? T : never;
export type Plan = PlanOf<typeof schema>;
export type TablePlan = PlanOf<typeof table>;
export type ColumnPlan = PlanOf<typeof column>;
export type ReferencePlan = PlanOf<typeof reference>;
export type ViewPlan = PlanOf<typeof view>;
