import type { GeneratedFile } from "../../emit/statements";

/**
 * Works on `count` files at a time. The largest go first, so that no lane is left alone with one at
 * the end. The first failure stops all lanes.
 */
export async function inLanes<File extends GeneratedFile>(
  files: readonly File[],
  count: number,
  work: (file: File, lane: number) => Promise<void>,
): Promise<void> {
  const waiting = files.toSorted((a, b) => a.content.length - b.content.length);
  const run = async (lane: number): Promise<void> => {
    try {
      for (let file = waiting.pop(); file; file = waiting.pop()) await work(file, lane);
    } finally {
      waiting.length = 0;
    }
  };
  await Promise.all(Array.from({ length: count }, (_, lane) => run(lane)));
}
