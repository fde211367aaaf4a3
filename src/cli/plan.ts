import { dirname, resolve } from "node:path";
import type { OutputConfig, SourceConfig } from "../config/config";
import { Environment } from "../config/environment";
import { findConfig } from "../config/find-config";
import type { LoadedConfig } from "../config/load-config";
import type { OutputOptions, Source } from "../config/options";
import { mergeOptions, projectsOf, rootProject, type Project } from "../config/projects";
import { settlePlace } from "../config/settle-output";
import type { Job } from "../pipeline/job";
import { groupBy } from "../support/collections";
import { CodegenError } from "../support/problems";
import type { Flags } from "./flags";
import { defaultDatabase, type Invocation } from "./invocation";
import { optionsFromFlags, rebaseSource } from "./overrides";
import { shownPath } from "./report";
import { selectOutputs, selectProjects } from "./select";

/** One output folder, with the config and the flags merged. */
export interface PlannedJob extends Job {
  readonly project: Project;
  readonly options: OutputOptions & { readonly cwd: string };
  /** Absolute. */
  readonly folder: string;
}

export function configFileOf({ config }: Flags): string | undefined {
  if (config === false) return undefined;
  return config === undefined ? findConfig(".") : resolve(config);
}

/** The first one wins. */
export function envFilesOf(configFile: string | undefined): string[] {
  return [...new Set([resolve(dirname(configFile ?? "."), ".env"), resolve(".env")])];
}

/** `fallback` stands in where neither the command nor the config names a source. */
export async function planJobs(invocation: Invocation, fallback?: Source): Promise<PlannedJob[]> {
  const { flags, source: asked } = invocation;
  const file = configFileOf(flags);
  if (!file && !asked && !fallback) {
    throw new CodegenError({
      message: "There is no codegen.config file in this folder.",
      hint: "Write one with `codegen init`, or name one with --config.",
    });
  }
  const cwd = resolve(dirname(file ?? "."));
  const typed = asked === "database" ? undefined : asked;
  const environment = new Environment();
  if (file || !typed || "url" in typed) {
    for (const envFile of envFilesOf(file)) await environment.load(envFile);
  }
  const loaded: LoadedConfig = file
    ? await (await import("../config/load-config")).loadConfig(file, await import("../index"))
    : { config: {}, locate: () => undefined };

  const sourceOf = (project: Project): Source => {
    const source = typed ? rebaseSource(typed, cwd) : configuredSource(project, asked, fallback);
    const location = source === project.source ? project.sourceLocation : undefined;
    if (!("url" in source)) return source;
    return { ...source, url: environment.connectionString(source.url, location) };
  };

  const configured = projectsOf(loaded);
  refuseSharedFolders(configured, cwd);
  const projects =
    asked && !flags.project ? [rootProject(loaded)] : selectProjects(configured, flags);
  const overrides = optionsFromFlags(flags, cwd);
  return selectOutputs(projects, flags).map(({ project, output }) => {
    const options = { ...mergeOptions(output.options, overrides), cwd };
    return {
      project,
      source: () => sourceOf(project),
      sourceFolder: typed && "url" in typed ? resolve(".") : cwd,
      options,
      folder: folderOf(options, cwd),
      locate: output.locate,
    };
  });
}

function configuredSource(
  { source, sourceLocation: location }: Project,
  asked: Invocation["source"],
  fallback: Source | undefined,
): SourceConfig {
  if (asked === "database") return source && "url" in source ? source : defaultDatabase;
  const found = source ?? fallback;
  if (found) return found;
  const hint = 'Add one, such as source: { yaml: "schema.yaml" }, or use from-db or from-yaml.';
  throw new CodegenError({ message: "The config names no source.", hint, location });
}

/** Looks at every project, because one that does not run now would lose its files all the same. */
function refuseSharedFolders(projects: readonly Project[], cwd: string): void {
  const all = projects.flatMap((project) => project.outputs.map((output) => ({ project, output })));
  for (const [folder, [, second]] of groupBy(all, ({ output }) => folderOf(output.options, cwd))) {
    if (!second) continue;
    throw new CodegenError({
      message: `Two outputs go to ${shownPath(folder)}, where each would remove the other's files.`,
      hint: "Give each its own `out`.",
      location: second.output.locate(["out"]) ?? second.project.sourceLocation,
    });
  }
}

function folderOf({ out }: OutputConfig, cwd: string): string {
  return settlePlace({ cwd, out }).out;
}
