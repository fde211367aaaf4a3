import { dirname, resolve } from "node:path";
import { Environment } from "../config/environment";
import { findConfig } from "../config/find-config";
import type { LoadedConfig } from "../config/load-config";
import type { OutputOptions } from "../config/options";
import { mergeOptions, projectsOf, rootProject, type Project } from "../config/projects";
import type { Source } from "../sources/source";
import { CodegenError, type Locator } from "../support/problems";
import type { Flags } from "./flags";
import type { Invocation } from "./invocation";
import { optionsFromFlags, rebaseSource } from "./overrides";
import { selectOutputs, selectProjects } from "./select";

/** One output folder, with the config and the flags merged. */
export interface Job {
  readonly project?: string;
  /** A function, because a variable that is not set must fail only the project that needs it. */
  readonly source: () => Source;
  /** Where the source's paths start. */
  readonly sourceFolder: string;
  readonly options: OutputOptions & { readonly cwd: string };
  /** Absolute. */
  readonly folder: string;
  readonly locate: Locator;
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
export async function planJobs(invocation: Invocation, fallback?: Source): Promise<Job[]> {
  const { flags, source: typed } = invocation;
  const file = configFileOf(flags);
  if (!file && !typed && !fallback) {
    throw new CodegenError({
      message: "There is no codegen.config file in this folder.",
      hint: "Write one with `codegen init`, or name one with --config.",
    });
  }
  const cwd = resolve(dirname(file ?? "."));
  const environment = new Environment();
  if (file || !typed || "url" in typed) {
    for (const envFile of envFilesOf(file)) await environment.load(envFile);
  }
  const loaded: LoadedConfig = file
    ? await (await import("../config/load-config")).loadConfig(file)
    : { config: {}, locate: () => undefined };

  const sourceOf = (project: Project): Source => {
    const source = typed ? rebaseSource(typed, cwd) : (project.source ?? fallback);
    const location = typed ? undefined : project.sourceLocation;
    if (!source) {
      const hint = 'Add one, such as source: { yaml: "schema.yaml" }, or use from-db or from-yaml.';
      throw new CodegenError({ message: "The config names no source.", hint, location });
    }
    if (!("url" in source)) return source;
    return { ...source, url: environment.connectionString(source.url, location) };
  };

  const overrides = optionsFromFlags(flags, cwd);
  const projects =
    typed && !flags.project ? [rootProject(loaded)] : selectProjects(projectsOf(loaded), flags);
  return selectOutputs(projects, invocation).map(({ project, output }) => {
    const options = { ...mergeOptions(output.options, overrides), cwd };
    return {
      project: project.name,
      source: () => sourceOf(project),
      sourceFolder: typed && "url" in typed ? resolve(".") : cwd,
      options,
      folder: resolve(cwd, options.out ?? "generated"),
      locate: output.locate,
    };
  });
}
