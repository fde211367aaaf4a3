import type { GeneratedFile } from "../emit/statements";
import { CodegenError, type Problem } from "../support/problems";
import { applyPlan } from "./apply-plan";
import { explainDiskError } from "./disk-errors";
import { OutputFolder } from "./output-folder";
import { type Goal, goalOf, type Plan, planChanges, readManifestText } from "./plan";
import { runFoldersIn, withRunFolder } from "./run-folder";

export interface WriteOptions {
  /** Also overwrites and removes files that were edited by hand, or are not in the manifest. */
  readonly force?: boolean;
}

/** Paths relative to the folder. A scaffold is listed only by the run that creates it. */
export interface WriteResult {
  readonly written: string[];
  readonly unchanged: string[];
  readonly removed: string[];
}

const maxListed = 20;

/** Brings a folder in step with `files`, or throws before it changes anything. */
export async function write(
  files: readonly GeneratedFile[],
  folder: string,
  { force = false }: WriteOptions = {},
): Promise<WriteResult> {
  const goal = goalOf(files);
  try {
    const { writes, unchanged, removals } =
      planIfDone(goal, folder, force) ??
      (await withRunFolder(folder, (runFolder) => {
        const plan = planChanges(goal, folder, force);
        refuseLosses(plan, force);
        applyPlan(plan, goal, folder, runFolder);
        return plan;
      }));
    return {
      written: writes.map(({ path }) => path),
      unchanged: [...unchanged],
      removed: removals.map(({ path }) => path),
    };
  } catch (error) {
    throw explainDiskError(error, "write", folder);
  }
}

/** A run with nothing to do takes no lock, so it works in a read-only folder too. */
function planIfDone(goal: Goal, folder: string, force: boolean): Plan | undefined {
  const isCurrent = readManifestText(new OutputFolder(folder)) === goal.manifest;
  if (!isCurrent || runFoldersIn(folder).length > 0) return undefined;
  const plan = planChanges(goal, folder, force);
  return plan.writes.length + plan.removals.length === 0 ? plan : undefined;
}

function refuseLosses({ writes, removals, recorded }: Plan, force: boolean): void {
  const changes = [...writes, ...removals];
  const blocked = changes.filter(({ found }) => found.kind === "blocked");
  const obstacles = new Map(
    blocked.flatMap(({ objection }) => (objection ? [[objection.location?.file, objection]] : [])),
  );
  refuse([...obstacles.values()], "Move what is in the way, or choose another output folder.");
  if (force) return;
  refuse([...recorded.problems], "Restore the manifest, or use --force to write a new one.");
  refuse(
    changes.flatMap(({ objection }) => objection ?? []),
    "Move what you want to keep, or use --force to overwrite or remove these files.",
  );
}

function refuse(problems: readonly Problem[], hint: string): void {
  if (problems.length === 0) return;
  const more = problems.length > maxListed ? `And ${problems.length - maxListed} more. ` : "";
  const summary = { message: `${more}Nothing was written.`, hint };
  throw new CodegenError([...problems.slice(0, maxListed), summary]);
}
