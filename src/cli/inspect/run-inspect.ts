import { shapeModel } from "../../sources/shape-model";
import { CodegenError } from "../../support/problems";
import { loadTarget } from "../../targets/registry";
import { defaultDatabase, exitStatus, type ExitStatus, type Invocation } from "../invocation";
import { Pipeline } from "../pipeline";
import { planJobs, type Job } from "../plan";
import { enforceStrict, reportError, reportWarnings } from "../report";
import type { Terminal } from "../terminal";
import { modelAsJson, type Inspection } from "./as-json";
import { modelAsText } from "./as-text";

export async function runInspect(invocation: Invocation, terminal: Terminal): Promise<ExitStatus> {
  const { json, quiet, strict } = invocation.flags;
  const job = chooseJob(await planJobs(invocation, defaultDatabase));
  try {
    terminal.progress("Reading the schema");
    const inspection = await inspectJob(job);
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
function chooseJob([job, ...others]: readonly Job[]): Job {
  if (job && others.every(({ project }) => project === job.project)) return job;
  throw new CodegenError({
    message: "The config has several projects.",
    hint: "Choose one with --project.",
  });
}

async function inspectJob(job: Job): Promise<Inspection> {
  const { options } = job;
  const source = await new Pipeline().read(job);
  const warnings = [...source.warnings];
  const target = typeof options.target === "string" ? await loadTarget(options.target) : undefined;
  const model = shapeModel(source, options, {
    cwd: options.cwd,
    out: job.folder,
    joinedInheritance: target?.hasJoinedInheritance?.(options) ?? true,
    locateOption: job.locate,
    warn: (code, message) => warnings.push({ code, message }),
  });
  return { model, warnings };
}
