// Which files of a migrations folder are run, and in what order. Paths start at the folder.
import { posix } from "node:path";
import { CodegenError, messageOf } from "../../support/problems";
import { comparePaths, compareVersions, versionOf } from "./version-order";

const { basename } = posix;

/** A file in which a tool lists its migrations, and how to read the paths from it. */
export const journals: Readonly<Record<string, (text: string, file: string) => string[]>> = {
  "meta/_journal.json": drizzleJournal,
  "sqitch.plan": sqitchPlan,
};

function drizzleJournal(text: string, file: string): string[] {
  try {
    const { entries } = JSON.parse(text) as { entries: { tag: string }[] };
    return entries.map(({ tag }) => `${tag}.sql`);
  } catch (error) {
    const message = `this is not a journal of Drizzle's: ${messageOf(error)}`;
    throw new CodegenError({ message, location: { file } });
  }
}

/** A change that is listed again was reworked, and its earlier script is named after the last tag. */
function sqitchPlan(text: string): string[] {
  const scripts: string[] = [];
  let tag = "";
  for (const [, name = ""] of text.matchAll(/^[ \t]*\+?([^\s%#-]\S*)/gm)) {
    if (name.startsWith("@")) tag = name;
    else {
      const earlier = scripts.lastIndexOf(name);
      if (earlier >= 0) scripts[earlier] = name + tag;
      scripts.push(name);
    }
  }
  return scripts.map((name) => `deploy/${name}.sql`);
}

export function inRunningOrder(paths: readonly string[]): string[] {
  const all = new Set(paths);
  const forward = paths.filter((path) => !isDownMigration(path, all));
  const isFlyway = forward.some((path) => /^[VB]\d[\d._]*__/.test(basename(path)));
  return isFlyway ? inFlywayOrder(forward) : forward.sort(comparePaths);
}

const backward = "down|undo|rollback|revert";

function isDownMigration(path: string, all: ReadonlySet<string>): boolean {
  if (new RegExp(`(^|[/.])(${backward})([/.])`, "i").test(path)) return true;
  if (/^U\d[\d._]*__/.test(basename(path))) return true;
  // `3_scale_down.sql` is a migration like any other, unless it has an opposite.
  const [, stem, separator] =
    new RegExp(`^(.*?)([_-]+)(?:${backward})\\.sql$`, "i").exec(path) ?? [];
  return stem !== undefined && (all.has(`${stem}${separator}up.sql`) || all.has(`${stem}.sql`));
}

const flywayCallback = /^(before|after)([A-Z][A-Za-z]*)(__.*)?\.sql$/;

/** Flyway looks at a file's name only, whichever folder it is in. */
function inFlywayOrder(paths: readonly string[]): string[] {
  const sorted = paths.toSorted((a, b) => comparePaths(basename(a), basename(b)));
  const named = (pattern: RegExp): string[] => sorted.filter((at) => pattern.test(basename(at)));
  const version = (path: string): bigint[] => versionOf(basename(path)) ?? [];
  // The latest baseline stands for every version up to its own.
  const baseline = named(/^B\d[\d._]*__/).at(-1);
  const isCurrent = (path: string): boolean =>
    !baseline ||
    !versionOf(basename(path)) ||
    compareVersions(version(path), version(baseline)) > 0;
  return [
    ...named(/^beforeMigrate(__.*)?\.sql$/),
    ...(baseline ? [baseline] : []),
    ...sorted.filter((path) => isCurrent(path) && !flywayCallback.test(basename(path))),
    ...named(/^afterMigrate(__.*)?\.sql$/),
  ];
}
