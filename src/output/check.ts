import type { GeneratedFile } from "../emit/statements";
import { sortBy } from "../support/collections";
import { explainDiskError } from "./disk-errors";
import { manifestName } from "./manifest";
import type { Found } from "./output-folder";
import { type Goal, goalOf, planChanges } from "./plan";

export interface Difference {
  /** Relative to the folder. */
  readonly path: string;
  readonly kind: "changed" | "missing" | "stale";
  /** The hunks of a unified diff, from what is on disk to what would be written. */
  readonly diff: string;
  /** Whether `write` would refuse this change without `force`. */
  readonly needsForce: boolean;
}

type Comparison = Omit<Difference, "diff"> & { readonly before: string; readonly after: string };

/** What `write` would change, sorted by path. Nothing is written. */
export async function check(
  files: readonly GeneratedFile[],
  folder: string,
): Promise<Difference[]> {
  const goal = goalOf(files);
  let comparisons: Comparison[];
  try {
    comparisons = compare(goal, folder);
  } catch (error) {
    throw explainDiskError(error, "read", folder);
  }
  if (comparisons.length === 0) return [];
  const { diffOf } = await import("./diff");
  return sortBy(comparisons, ({ path }) => path).map(({ before, after, ...difference }) => ({
    ...difference,
    diff: diffOf(before, after),
  }));
}

function compare(goal: Goal, folder: string): Comparison[] {
  const { writes, removals, recorded } = planChanges(goal, folder);
  const isDamaged = recorded.problems.length > 0;
  const comparisons: Comparison[] = [
    ...writes.map(({ path, found, content, objection }): Comparison => {
      const kind = found.kind === "nothing" ? "missing" : "changed";
      const needsForce = isDamaged || objection !== undefined;
      return { path, kind, needsForce, before: contentOf(found), after: content };
    }),
    ...removals.map(({ path, found, objection }): Comparison => {
      const needsForce = isDamaged || objection !== undefined;
      return { path, kind: "stale", needsForce, before: contentOf(found), after: "" };
    }),
  ];
  // Any other difference implies this one. Alone, it comes from a merge or a partial commit.
  if (comparisons.length === 0 && recorded.text !== undefined && recorded.text !== goal.manifest) {
    const texts = { before: recorded.text, after: goal.manifest };
    return [{ path: manifestName, kind: "changed", needsForce: isDamaged, ...texts }];
  }
  return comparisons;
}

function contentOf(found: Found): string {
  return found.kind === "file" ? found.content : "";
}
