import { resolve } from "node:path";
import { configNames } from "../../config/find-config";
import type { Pipeline } from "../../pipeline/pipeline";
import { messageOf } from "../../support/problems";
import type { Invocation } from "../invocation";
import { envFilesOf, planJobs, type PlannedJob } from "../plan";
import { reportError } from "../report";
import { Run } from "../run";
import type { Terminal } from "../terminal";
import { Changes } from "./changes";
import { inputsOf, isInside, isPolled, withImports } from "./inputs";

const defaultSeconds = 2;

export async function watchUntilConfigChanges(
  invocation: Invocation,
  terminal: Terminal,
): Promise<void> {
  const { config, interval = defaultSeconds } = invocation.flags;
  const candidates = config === false ? [] : config ? [config] : configNames;
  const configFiles = new Set([
    ...(await withImports(candidates.map((path) => resolve(path)))),
    ...envFilesOf(config || undefined),
  ]);
  // Watching starts before reading, so that no save falls in between.
  const changes = new Changes();
  await changes.watch([...configFiles]);
  const jobs = await planOrReport(invocation, terminal);
  const outputs = jobs.map(({ folder }) => folder);
  await changes.watch(jobs.flatMap(inputsOf), outputs);

  const polled = jobs.filter(isPolled);
  const lastSeen = new Map<PlannedJob, string>();
  let changed: readonly string[] | undefined;
  do {
    const run = new Run(invocation, terminal);
    const due = new Set(jobs.filter((job) => !changed || readsAny(job, changed)));
    for (const job of polled) {
      const state = await stateOf(job, run.pipeline);
      if (state !== lastSeen.get(job)) due.add(job);
      lastSeen.set(job, state);
    }
    await run.all([...due]);
    terminal.clearProgress();
    if (!changed) terminal.inform("Watching for changes. Press Ctrl+C to stop.");
    changed = await changes.next(polled.length > 0 ? interval * 1000 : undefined);
  } while (!changed.some((path) => configFiles.has(path)));
}

async function planOrReport(invocation: Invocation, terminal: Terminal): Promise<PlannedJob[]> {
  try {
    return await planJobs(invocation);
  } catch (error) {
    reportError(terminal, error);
    return [];
  }
}

function readsAny(job: PlannedJob, paths: readonly string[]): boolean {
  return inputsOf(job).some((input) => paths.some((path) => isInside(path, input)));
}

/** A failure is a state too, so that a database that stays down is reported once. */
function stateOf(job: PlannedJob, pipeline: Pipeline): Promise<string> {
  return pipeline.read(job).then(({ schema }) => JSON.stringify(schema), messageOf);
}
