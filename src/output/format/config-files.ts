import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Options } from "prettier";

/** What can be told of a folder's formatting from the text of its config files, without prettier. */
export interface FolderConfig {
  /** Decides the options of every file. Absent where a config runs code or names a package. */
  readonly text: string | undefined;
  /** The options of every file, where one plain JSON object or no config at all gives them. */
  readonly options: Options | undefined;
  /** Whether the prettier config itself, apart from editorconfigs, treats all files alike. */
  readonly isUniform: boolean;
}

interface ConfigFile {
  readonly name: string;
  readonly text: string;
  /** The way from the config down to the folder, which its patterns are matched against. */
  readonly way: string;
}

const prettierFiles = [
  "package.json",
  "package.yaml",
  ...["", ".json", ".yml", ".yaml", ".json5", ".toml"].map(
    (extension) => `.prettierrc${extension}`,
  ),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((extension) => [
    `.prettierrc.${extension}`,
    `prettier.config.${extension}`,
  ]),
];

export function folderConfig(folder: string): FolderConfig {
  const configs = nearestConfigs(folder);
  if (!configs.every(isData)) return { text: undefined, options: undefined, isUniform: false };

  const editorconfigs = editorconfigsOf(folder);
  const hasOverrides = configs.some(({ text }) => text.includes("overrides"));
  const isPlain = !hasOverrides && editorconfigs.length === 0 && configs.length <= 1;
  return {
    text: JSON.stringify([...configs, ...editorconfigs]),
    options: isPlain ? parseObject(configs[0]?.text ?? "{}") : undefined,
    isUniform: !hasOverrides,
  };
}

/** They add up, as far as the root of the repository. */
export function editorconfigsOf(folder: string): ConfigFile[] {
  const found: ConfigFile[] = [];
  for (const place of upFrom(folder)) {
    found.push(...readConfigs(place, [".editorconfig"], folder));
    if (existsSync(join(place, ".git")) || existsSync(join(place, ".hg/"))) break;
  }
  return found;
}

function nearestConfigs(folder: string): ConfigFile[] {
  for (const place of upFrom(folder)) {
    const configs = readConfigs(place, prettierFiles, folder);
    if (configs.length > 0) return configs;
  }
  return [];
}

function upFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...upFrom(dirname(folder))];
}

function readConfigs(place: string, names: readonly string[], folder: string): ConfigFile[] {
  return names.flatMap((name) => {
    const text = readConfig(join(place, name), name);
    return text === undefined ? [] : [{ name, text, way: relative(place, folder) }];
  });
}

function readConfig(file: string, name: string): string | undefined {
  if (!existsSync(file)) return undefined;
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch {
    // Prettier will say what is wrong with it.
    return "";
  }
  if (name === "package.yaml") return text.includes("prettier") ? text : undefined;
  if (name !== "package.json") return text;
  const manifest = parseObject(text);
  // Prettier may read more than JSON.parse does.
  if (!manifest) return text.includes('"prettier"') ? "" : undefined;
  return manifest.prettier ? JSON.stringify(manifest.prettier) : undefined;
}

/** A config that is a bare string names a package. */
function isData({ name, text }: ConfigFile): boolean {
  if (/\.[cm]?[jt]s$|^package\.yaml$/.test(name) || text.includes("plugins")) return false;
  return /^\s*(\{|["']?\w+["']?\s*(:\s|=))/m.test(text);
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}
