import { Pipeline } from "../../pipeline/pipeline";
import { CodegenError } from "../../support/problems";
import { defaultDatabase, exitStatus, type ExitStatus, type Invocation } from "../invocation";
import { planJobs, type PlannedJob } from "../plan";
import { enforceStrict, reportError, reportWarnings } from "../report";
import type { Terminal } from "../terminal";
import { modelAsJson } from "./as-json";
import { modelAsText } from "./as-text";

export async function runInspect(invocation: Invocation, terminal: Terminal): Promise<ExitStatus> {
  const { json, quiet, strict } = invocation.flags;
  const job = chooseJob(await planJobs(invocation, defaultDatabase));
  try {
    terminal.progress("Reading the schema");
    const inspection = await new Pipeline().shape(job, { showsAllNames: true });
    const { model, warnings } = inspection;
    terminal.print(json ? modelAsJson(inspection) : modelAsText(model, terminal));
    if (strict || !(quiet || json)) reportWarnings(terminal, warnings);
    enforceStrict(warnings, strict);
    return exitStatus.done;
  } catch (error) {
    reportError(terminal, error, { cwd: job.options.cwd });
    return exitStatus.failed;
  }
}

/** A project with several outputs is shown as its first one sees it. */
function chooseJob([job, ...others]: readonly PlannedJob[]): PlannedJob {
  if (job && others.every(({ project }) => project === job.project)) return job;
  throw new CodegenError({
    message: "The config has several projects.",
    hint: "Choose one with --project.",
  });
}
