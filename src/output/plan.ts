import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { GeneratedFile } from "../emit/statements";
import { groupBy } from "../support/collections";
import type { Problem } from "../support/problems";
import {
  type Entry,
  hashOf,
  type Manifest,
  manifestName,
  parseManifest,
  printManifest,
  withUnixLineEnds,
} from "./manifest";
import { type Found, OutputFolder } from "./output-folder";
import { checkPaths, foldPath, liesOutside } from "./paths";

/** What the folder should hold. */
export interface Goal {
  readonly tracked: readonly (GeneratedFile & Entry)[];
  readonly scaffolds: readonly GeneratedFile[];
  readonly manifest: string;
}

export interface Change {
  readonly path: string;
  readonly found: Found;
  /** Why the change would lose someone's work. */
  readonly objection?: Problem;
}

/** The way from what the folder holds to the goal. Writing carries it out, checking reports it. */
export interface Plan {
  readonly writes: readonly (Change & GeneratedFile)[];
  readonly removals: readonly Change[];
  readonly unchanged: readonly string[];
  readonly recorded: Manifest & { readonly text: string | undefined };
}

export function goalOf(files: readonly GeneratedFile[]): Goal {
  checkPaths(files);
  const tracked = files
    .filter((file) => !file.scaffold)
    .map(({ path, content }) => ({ path, content, hash: hashOf(content) }));
  const scaffolds = files.filter((file) => file.scaffold);
  return { tracked, scaffolds, manifest: printManifest(tracked) };
}

export function readManifestText(folder: OutputFolder): string | undefined {
  const found = folder.find(manifestName);
  if (found.kind !== "file") return undefined;
  return withUnixLineEnds(found.content).replace(/^\ufeff/, "");
}

/** `exact` also rewrites the files that differ only in their line ends. */
export function planChanges(goal: Goal, root: string, exact = false): Plan {
  const folder = new OutputFolder(root);
  const text = readManifestText(folder);
  const isCurrent = text === goal.manifest;
  const manifest = isCurrent
    ? { entries: goal.tracked, problems: [] }
    : parseManifest(text ?? "", join(root, manifestName));
  const objectTo = objector(manifest, root);

  const removals = (isCurrent ? [] : stalePaths(manifest, goal)).flatMap((path) => {
    const found = folder.find(path);
    return found.kind === "file" ? [{ path, found, objection: objectTo(path, found) }] : [];
  });
  // Where case is ignored, removing `Order.ts` takes `order.ts` with it.
  const removed = new Set(removals.map(({ path }) => foldPath(path)));

  const writes: (Change & GeneratedFile)[] = [];
  const unchanged: string[] = [];
  for (const { path, content, hash } of goal.tracked) {
    const found = folder.find(path);
    const isSame =
      found.kind === "file" &&
      (found.content === content || (!exact && hashOf(found.content) === hash));
    if (isSame && (removed.size === 0 || !removed.has(foldPath(path)))) unchanged.push(path);
    else writes.push({ path, content, found, objection: objectTo(path, found) });
  }
  for (const file of goal.scaffolds) {
    const found = liesOutside(file) ? undefined : folder.find(file.path);
    if (lstatSync(join(root, file.path), { throwIfNoEntry: false })) continue;
    const objection = found && objectTo(file.path, found);
    writes.push({ ...file, found: found ?? { kind: "nothing" }, objection });
  }
  return { writes, removals, unchanged, recorded: { ...manifest, text } };
}

function stalePaths({ entries }: Manifest, { tracked, scaffolds }: Goal): string[] {
  const paths = new Set(entries.map(({ path }) => path));
  for (const { path } of [...tracked, ...scaffolds]) paths.delete(path);
  return [...paths];
}

function objector(
  manifest: Manifest,
  root: string,
): (path: string, found: Found) => Problem | undefined {
  let entriesByPath: Map<string, Entry[]> | undefined;
  const about = (path: string, what: string): Problem => ({
    message: `this ${what}.`,
    location: { file: join(root, path) },
  });
  return (path, found) => {
    if (found.kind === "nothing") return undefined;
    if (found.kind === "blocked") return about(found.by, found.reason);
    if (found.kind === "link") return about(path, "is a symbolic link, not a generated file");
    entriesByPath ??= groupBy(manifest.entries, (entry) => foldPath(entry.path));
    const entries = entriesByPath.get(foldPath(path));
    if (!entries) return about(path, `file is not in ${manifestName}, so it may be yours`);
    const hash = hashOf(found.content);
    if (entries.some((entry) => entry.hash === hash)) return undefined;
    const how = entries.length > 1 ? "by a merge or by hand" : "by hand";
    return about(path, `file was edited ${how} after it was generated`);
  };
}
