import { settleOutput } from "../config/settle-output";
import { check, write } from "../pipeline/api";
import { Pipeline } from "../pipeline/pipeline";
import { Shortcuts } from "../pipeline/shortcuts";
import type { Warning } from "../support/problems";
import { exitStatus, type ExitStatus, type Invocation } from "./invocation";
import { planJobs, type PlannedJob } from "./plan";
import { count, enforceStrict, reportError, reportWarnings, shownPath } from "./report";
import type { Terminal } from "./terminal";

export async function runOnce(invocation: Invocation, terminal: Terminal): Promise<ExitStatus> {
  const jobs = await planJobs(invocation);
  const run = new Run(invocation, terminal);
  const statuses = await run.all(jobs);
  if (statuses.includes(exitStatus.different)) {
    const { mendingCommand } = await import("./differences");
    const purpose = run.foundEdits ? "To update, and lose what was written by hand" : "To update";
    terminal.print(`${purpose}, run: ${mendingCommand(invocation, run.foundEdits)}`);
  }
  return statuses.reduce((worst, status) => (status > worst ? status : worst), exitStatus.done);
}

/** Writes or checks output folders. One that fails does not stop the others. */
export class Run {
  /** Whether `--check` found a difference that only `--force` mends. */
  foundEdits = false;
  // Outputs of one source have its errors and warnings in common.
  readonly #reported = new Set<unknown>();
  readonly pipeline: Pipeline;
  readonly #shortcuts: Shortcuts;

  constructor(
    private readonly invocation: Invocation,
    private readonly terminal: Terminal,
  ) {
    const { cache = true, check: checks } = invocation.flags;
    this.#shortcuts = new Shortcuts(!cache ? "off" : checks ? "read" : "on");
    this.pipeline = new Pipeline(this.#shortcuts);
  }

  async all(jobs: readonly PlannedJob[]): Promise<ExitStatus[]> {
    const statuses: ExitStatus[] = [];
    for (const job of jobs) {
      const label = job.project.name ?? (jobs.length > 1 ? shownPath(job.folder) : undefined);
      try {
        statuses.push(await this.#one(job, label));
      } catch (error) {
        if (this.#isNews(error)) reportError(this.terminal, error, { label, cwd: job.options.cwd });
        statuses.push(exitStatus.failed);
      }
    }
    this.#shortcuts.close();
    return statuses;
  }

  async #one(planned: PlannedJob, label: string | undefined): Promise<ExitStatus> {
    const { terminal } = this;
    // Settled first, so that a faulty tsconfig is reported before a slow database is read.
    const job = { ...planned, options: settleOutput(planned.options) };
    const { check: checks, strict, force } = this.invocation.flags;
    this.#shortcuts.prepare(job.options);
    terminal.progress("Reading the schema");
    const { tables } = (await this.pipeline.read(job)).schema;
    terminal.progress(`Generating ${shownPath(job.folder)} from ${count(tables.length, "table")}`);
    const { files, warnings } = await this.pipeline.generate(job);
    this.#warn(warnings, label);
    enforceStrict(warnings, strict);
    const summarize = (text: string): void =>
      terminal.inform(`${shownPath(job.folder)}: ${text}, ${count(warnings.length, "warning")}`);

    if (checks) {
      const differences = await check(files, job.folder);
      if (differences.length === 0) {
        summarize(`${count(files.length, "file")} up to date`);
        return exitStatus.done;
      }
      this.foundEdits ||= differences.some(({ needsForce }) => needsForce);
      (await import("./differences")).printDifferences(terminal, differences, job.folder);
      return exitStatus.different;
    }
    terminal.progress(`Writing ${count(files.length, "file")}`);
    const { written, unchanged, removed } = await write(files, job.folder, { force });
    summarize(
      `${written.length} written, ${unchanged.length} unchanged, ${removed.length} removed`,
    );
    return exitStatus.done;
  }

  #warn(warnings: readonly Warning[], label: string | undefined): void {
    const { quiet, strict } = this.invocation.flags;
    if (quiet && !strict) return;
    const news = warnings.filter(({ message }) => this.#isNews(message));
    reportWarnings(this.terminal, news, { label });
  }

  #isNews(trouble: unknown): boolean {
    if (this.#reported.has(trouble)) return false;
    this.#reported.add(trouble);
    return true;
  }
}
