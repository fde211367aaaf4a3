import { structuredPatch, type StructuredPatchHunk } from "diff";
import { withUnixLineEnds } from "./manifest";

// Finding the shortest diff takes time that grows with the square of its length.
const maxEditLength = 200;
const context = 2;

/** The hunks of a unified diff. Past `maxEditLength`, one hunk replaces the rest of the file. */
export function diffOf(before: string, after: string): string {
  const [from, to] = [withUnixLineEnds(before), withUnixLineEnds(after)];
  const patch =
    from && to ? structuredPatch("", "", from, to, "", "", { context, maxEditLength }) : undefined;
  const hunks = patch?.hunks ?? [replacement(linesOf(from), linesOf(to))];
  return hunks
    .flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
      ...lines,
    ])
    .join("\n");
}

function replacement(from: string[], to: string[]): StructuredPatchHunk {
  let same = 0;
  while (same < from.length && from[same] === to[same]) same++;
  const removed = from.slice(same).map((line) => `-${line}`);
  const added = to.slice(same).map((line) => `+${line}`);
  return {
    oldStart: same + 1,
    oldLines: removed.length,
    newStart: same + 1,
    newLines: added.length,
    lines: [...removed, ...added],
  };
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** An empty range is named by the line before it. */
function range(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}
