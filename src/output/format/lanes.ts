import type { GeneratedFile } from "../../emit/statements";
import { inLanes as inOrder } from "../../support/lanes";

/** The largest files go first, so that no lane is left alone with one at the end. */
export function inLanes<File extends GeneratedFile>(
  files: readonly File[],
  count: number,
  work: (file: File, lane: number) => Promise<void>,
): Promise<void> {
  const sorted = files.toSorted((a, b) => b.content.length - a.content.length);
  return inOrder(sorted, count, work);
}
