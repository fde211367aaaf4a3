import fc from "fast-check";
import { cycleLeaders } from "../../src/support/dependency-order";

test("two items have the same leader exactly where each leads to the other", () => {
  const items = [0, 1, 2, 3, 4, 5, 6];
  const graphs = fc.tuple(...items.map(() => fc.subarray(items, { maxLength: 2 })));
  const property = fc.property(graphs, (needs) => {
    const leadsTo = (from: number, to: number) => {
      const reached = new Set([from]);
      for (const item of reached) needs[item].forEach((need) => reached.add(need));
      return reached.has(to);
    };
    const leaders = cycleLeaders(items, (item) => needs[item]);
    for (const a of items)
      for (const b of items)
        expect(leaders.get(a) === leaders.get(b)).toBe(leadsTo(a, b) && leadsTo(b, a));
  });
  fc.assert(property, { seed: 1 });
});
