import { hash } from "node:crypto";
import { sortBy } from "../support/collections";
import { type Problem, quoted } from "../support/problems";
import { ownPrefix, pathFault } from "./paths";

export const manifestName = `${ownPrefix}manifest`;

const version = "1";
const preamble = `# The files that entity-codegen wrote here. Commit this with them.\nversion ${version}\n`;
const hashLength = 16;
const entryLine = new RegExp(`^([0-9a-f]{${hashLength}}) (.+)$`);
const commentOrMergeMarker = /^(#|$|[<|=>]{7})/;

/** A path has several entries after a merge conflict, or while a run is under way. */
export interface Entry {
  readonly path: string;
  readonly hash: string;
}

export interface Manifest {
  readonly entries: readonly Entry[];
  /** The lines that could not be trusted. They give no entry. */
  readonly problems: readonly Problem[];
}

export function withUnixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r+\n/g, "\n") : text;
}

/** Git and editors change line ends, which is no edit. */
export function hashOf(content: string): string {
  return hash("sha256", withUnixLineEnds(content)).slice(0, hashLength);
}

/** The blank lines let Git merge changes to neighbouring entries. */
export function printManifest(entries: readonly Entry[]): string {
  const lines = sortBy(entries, ({ path }) => path).map(({ path, hash }) => `\n${hash} ${path}\n`);
  return preamble + [...new Set(lines)].join("");
}

/** Reads both sides of a merge conflict: either one's files are ours. */
export function parseManifest(text: string, file: string): Manifest {
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (commentOrMergeMarker.test(line) || line === `version ${version}`) continue;
    const location = { file, line: index + 1 };
    if (/^version \d+$/.test(line)) {
      const message = `this manifest has ${line}, and this entity-codegen reads version ${version}.`;
      return { entries: [], problems: [{ message, location, hint: "Upgrade entity-codegen." }] };
    }
    const [, hash, path] = entryLine.exec(line) ?? [];
    if (hash === undefined || path === undefined) {
      problems.push({ message: "this line is not a hash and a path.", location });
      continue;
    }
    const fault = pathFault(path);
    if (fault) problems.push({ message: `the path ${quoted(path)} ${fault}.`, location });
    else entries.push({ path, hash });
  }
  return { entries, problems };
}
