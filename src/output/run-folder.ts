import { hash, randomInt } from "node:crypto";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf } from "../support/problems";
import { ownPrefix } from "./paths";

const runPrefix = `${ownPrefix}run-`;
// Each file that a run stages or moves renews its folder's time.
const maxIdleMs = 30_000;

/**
 * Gives `work` an empty folder inside `root`, at a time when no other run has one. So the folder is
 * both the place to stage files and the lock. Unlike a lock file, it is taken over at once after a
 * kill, and a run that was wrongly given up for dead loses its staged files and can do no harm.
 */
export async function withRunFolder<Result>(
  root: string,
  work: (runFolder: string) => Result,
): Promise<Result> {
  mkdirSync(root, { recursive: true });
  for (;;) {
    const runFolder = mkdtempSync(join(root, `${runPrefix}${hostTag()}-${process.pid}-`));
    try {
      const others = runFoldersIn(root).filter((name) => name !== basename(runFolder));
      if (others.every((name) => isAbandoned(root, name))) {
        for (const name of others) remove(join(root, name));
        return work(runFolder);
      }
    } finally {
      remove(runFolder);
    }
    // At random, so that two runs that met do not meet again.
    await setTimeout(randomInt(10, 100));
  }
}

export function runFoldersIn(root: string): string[] {
  return readdirSync(root).filter((name) => name.startsWith(runPrefix));
}

function isAbandoned(root: string, name: string): boolean {
  const [host, pid] = name.slice(runPrefix.length).split("-");
  if (host === hostTag() && !isRunning(Number(pid))) return true;
  const stats = lstatSync(join(root, name), { throwIfNoEntry: false });
  return !stats || Math.abs(Date.now() - stats.mtimeMs) > maxIdleMs;
}

/** A process id means nothing on another machine or in another container. */
function hostTag(): string {
  return hash("sha256", hostname()).slice(0, 8);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}
