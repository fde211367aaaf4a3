import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { GeneratedFile } from "../emit/statements";
import { retryWhileHeld } from "./held-files";
import { manifestName, printManifest } from "./manifest";
import { liesOutside, ownPrefix, parentsOf } from "./paths";
import type { Goal, Plan } from "./plan";

/**
 * Every file is staged before any is moved into place, so a full disk changes nothing. While files
 * move, the manifest lists both the old and the new, so a kill leaves only files known to be ours.
 */
export function applyPlan(plan: Plan, goal: Goal, root: string, runFolder: string): void {
  let count = 0;
  const stage = (path: string, content: string): (() => void) => {
    const staged = join(runFolder, String(count++));
    writeFileSync(staged, content);
    return () => retryWhileHeld(() => renameSync(staged, join(root, path)));
  };
  const inside = plan.writes.filter((file) => !liesOutside(file));
  const moves = inside.map(({ path, content }) => stage(path, content));
  const recordBoth = stage(
    manifestName,
    printManifest([...plan.recorded.entries, ...goal.tracked]),
  );
  const recordGoal = stage(manifestName, goal.manifest);
  for (const file of plan.writes.filter(liesOutside)) writeOutside(file, root);

  if (plan.recorded.text !== goal.manifest) recordBoth();
  for (const { path } of plan.removals)
    retryWhileHeld(() => rmSync(join(root, path), { force: true }));
  for (const folder of foldersOf(plan.removals).reverse()) removeIfEmpty(join(root, folder));
  for (const folder of foldersOf(inside)) mkdirSync(join(root, folder), { recursive: true });
  for (const move of moves) move();
  if (plan.recorded.text !== goal.manifest) recordGoal();
}

/** Parents come before their children. */
function foldersOf(files: readonly { readonly path: string }[]): string[] {
  return [...new Set(files.flatMap(({ path }) => parentsOf(path)))];
}

function removeIfEmpty(folder: string): void {
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Staged beside its place, which may be on another device than the output folder. */
function writeOutside({ path, content }: GeneratedFile, root: string): void {
  const file = join(root, path);
  const staged = join(dirname(file), ownPrefix + basename(file));
  mkdirSync(dirname(file), { recursive: true });
  rmSync(staged, { force: true });
  try {
    writeFileSync(staged, content, { flag: "wx" });
    retryWhileHeld(() => renameSync(staged, file));
  } finally {
    rmSync(staged, { force: true });
  }
}
