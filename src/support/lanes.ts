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

// Enough to keep every step of the work busy. More at once would only take memory.
const batchesAtOnce = 8;

/** Starts on the first items while later ones are still being made. Results come in any order. */
export async function inBatches<Item, Result>(
  items: Iterable<Item>,
  size: number,
  work: (batch: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  function* batches(): Iterable<Item[]> {
    const batch: Item[] = [];
    for (const item of items) if (batch.push(item) === size) yield batch.splice(0);
    yield batch;
  }
  const results: Result[][] = [];
  await inLanes(batches(), batchesAtOnce, async (batch) => void results.push(await work(batch)));
  return results.flat();
}
