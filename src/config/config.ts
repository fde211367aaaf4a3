import type { OutputOptions, Source } from "./options";

/** Paths start at the config file. */
export type OutputConfig = Omit<OutputOptions, "cwd">;

type DatabaseSource = Extract<Source, { url: string }>;

export type SourceConfig =
  | Exclude<Source, DatabaseSource>
  | (Omit<DatabaseSource, "url"> & {
      /** `${NAME}` stands for an environment variable, which may come from `.env`. */
      readonly url: string | undefined;
    });

/** One source, and what to make of it. Settings here apply to each of `outputs`. */
export interface ProjectConfig extends OutputConfig {
  /** For `--project`, and for messages. */
  readonly name?: string;
  readonly source?: SourceConfig;
  /** Default: one output, with the project's own settings. */
  readonly outputs?: readonly OutputConfig[];
}

/** One project, or several that share the settings beside `projects`. */
export interface Config extends ProjectConfig {
  readonly projects?: readonly ProjectConfig[];
}

/** Gives a config its type. */
export function defineConfig(config: Config): Config {
  return config;
}
