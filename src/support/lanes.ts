/** Works on `count` items at a time, in order. The first failure stops all lanes. */
export async function inLanes<Item>(
  items: Iterable<Item>,
  count: number,
  work: (item: Item, lane: number) => Promise<void>,
): Promise<void> {
  const waiting = (function* () {
    yield* items;
  })();
  // A loop that throws closes the generator, which ends the other loops too.
  const run = async (lane: number): Promise<void> => {
    for (const item of waiting) await work(item, lane);
  };
  await Promise.all(Array.from({ length: count }, (_, lane) => run(lane)));
}
