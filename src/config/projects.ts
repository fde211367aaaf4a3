import { own } from "../support/collections";
import type { KeyPath, Location, Locator } from "../support/problems";
import type { OutputConfig, ProjectConfig, SourceConfig } from "./config";
import type { LoadedConfig } from "./load-config";

export interface Output {
  readonly options: OutputConfig;
  readonly locate: Locator;
}

export interface Project {
  readonly name?: string;
  readonly source?: SourceConfig;
  readonly sourceLocation?: Location;
  /** The project's settings alone, without those of any output. */
  readonly shared: Output;
  readonly outputs: readonly Output[];
}

/** A place in a config that holds settings: its top, a project or an output. */
interface Layer {
  readonly settings: ProjectConfig;
  readonly path: KeyPath;
}

/** The config's top level as a project, which is the only one unless there is `projects`. */
export function rootProject({ config, locate }: LoadedConfig): Project {
  const { projects, ...settings } = config;
  return projectOf([{ settings, path: [] }], locate);
}

export function projectsOf(loaded: LoadedConfig): Project[] {
  const { projects, name, ...shared } = loaded.config;
  if (!projects) return [rootProject(loaded)];
  const root = { settings: shared, path: [] };
  return projects.map((settings, index) =>
    projectOf([root, { settings, path: ["projects", index] }], loaded.locate),
  );
}

function projectOf(layers: readonly Layer[], locate: Locator): Project {
  const holderOf = (key: keyof ProjectConfig): Layer | undefined =>
    layers.findLast(({ settings }) => settings[key] !== undefined);
  const source = holderOf("source");
  const listing = holderOf("outputs");
  const shared = outputOf(layers, locate);
  const outputs = listing?.settings.outputs?.map((settings, index) =>
    outputOf([...layers, { settings, path: [...listing.path, "outputs", index] }], locate),
  );
  return {
    name: holderOf("name")?.settings.name,
    source: source?.settings.source,
    sourceLocation: locate(source ? [...source.path, "source"] : (layers.at(-1)?.path ?? [])),
    shared,
    outputs: outputs ?? [shared],
  };
}

function outputOf(layers: readonly Layer[], locate: Locator): Output {
  const options = layers
    .map(({ settings: { name, source, outputs, ...settings } }): OutputConfig => settings)
    .reduce(mergeOptions);
  return {
    options,
    locate(path) {
      const layer = layers.findLast(({ settings }) => sets(settings, path));
      return layer && locate([...layer.path, ...path]);
    },
  };
}

/** Groups of settings, such as `hooks` and `models`, merge key by key. The rest is replaced. */
export function mergeOptions(base: OutputConfig, over: OutputConfig): OutputConfig {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(over)) {
    if (value === undefined) continue;
    const below = merged[key];
    merged[key] = isGroup(below) && isGroup(value) ? { ...below, ...value } : value;
  }
  return merged;
}

function sets(settings: object, [key, inner]: KeyPath): boolean {
  const value = own({ ...settings }, String(key));
  return (isGroup(value) && inner !== undefined ? own(value, String(inner)) : value) !== undefined;
}

function isGroup(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
