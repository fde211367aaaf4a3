import fc from "fast-check";
import type { Plan } from "./plan";

type Part = number | Part[] | { [name: string]: Part };
type Step = (part: Part) => Part[];

const plainest = (part: Part): Part =>
  typeof part === "number"
    ? 0
    : Array.isArray(part)
      ? []
      : Object.fromEntries(Object.entries(part).map(([name, inner]) => [name, plainest(inner)]));

const keepOneItem: Step = (part) =>
  Array.isArray(part) ? [[], ...part.map((item) => [item])] : [];
const dropOneItem: Step = (part) =>
  Array.isArray(part) ? part.map((_, index) => part.toSpliced(index, 1)) : [];
const makePlain: Step = (part) => (part === 0 ? [] : [plainest(part)]);

/** What `step` makes of each part that lies `depth` levels down. */
function* stepsAt(part: Part, depth: number, step: Step): Generator<Part> {
  if (depth === 0) return yield* step(part);
  for (const [name, inner] of Object.entries(part)) {
    for (const changed of stepsAt(inner, depth - 1, step)) {
      yield Array.isArray(part)
        ? part.with(Number(name), changed)
        : { ...(part as object), [name]: changed };
    }
  }
}

/** The boldest cuts come first: tables, then their parts, then the features of those. */
function* smallerPlans(plan: Plan) {
  for (const depth of [1, 2, 3, 4, 5]) {
    for (const step of [keepOneItem, dropOneItem, makePlain]) {
      for (const smaller of stepsAt(plan, depth, step) as Generator<Plan>) {
        if (smaller.tables.length > 0) yield smaller;
      }
    }
  }
}

/**
 * Scripts that shrink by their plan. Trying one costs seconds, and fast-check's own shrinking would
 * try many plans that give the same script, so this offers each script once.
 */
export class Scripts extends fc.Arbitrary<string> {
  constructor(
    private readonly plans: fc.Arbitrary<Plan>,
    private readonly render: (plan: Plan) => string,
  ) {
    super();
  }

  generate(random: fc.Random) {
    const plan = this.plans.generate(random, undefined).value;
    return new fc.Value(this.render(plan), { plan, offered: [] });
  }

  canShrinkWithoutContext(value: unknown): value is string {
    // A script does not tell its plan.
    void value;
    return false;
  }

  shrink(script: string, context: unknown) {
    const { plan, offered } = context as { plan: Plan; offered: string[] };
    return new fc.Stream(this.smallerScripts(plan, new Set([...offered, script])));
  }

  private *smallerScripts(from: Plan, offered: Set<string>) {
    for (const plan of smallerPlans(from)) {
      const script = this.render(plan);
      if (offered.has(script)) continue;
      offered.add(script);
      yield new fc.Value(script, { plan, offered: [...offered] });
    }
  }
}
