/** Works on `count` items at a time, in order. The first failure stops all lanes. */
export async function inLanes<Item extends object>(
  items: readonly Item[],
  count: number,
  work: (item: Item, lane: number) => Promise<void>,
): Promise<void> {
  const waiting = items.toReversed();
  const run = async (lane: number): Promise<void> => {
    try {
      for (let item = waiting.pop(); item; item = waiting.pop()) await work(item, lane);
    } finally {
      waiting.length = 0;
    }
  };
  await Promise.all(Array.from({ length: count }, (_, lane) => run(lane)));
}
