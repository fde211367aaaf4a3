import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Options } from "prettier";

/** What can be told of a folder's formatting from the text of its config files, without prettier. */
export interface FolderConfig {
  /** Decides the options of every file. Absent where a config runs code or names a package. */
  readonly text: string | undefined;
  /** The options of every file, where one plain JSON object or no config at all gives them. */
  readonly options: Options | undefined;
  /** Whether files with the same extension have the same options. */
  readonly isUniform: boolean;
}

interface ConfigFile {
  readonly name: string;
  readonly text: string;
  /** How many folders up it is, which decides what its patterns match. */
  readonly depth: number;
}

const editorconfig = ".editorconfig";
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
  const configs: ConfigFile[] = [];
  const editorconfigs: ConfigFile[] = [];
  for (let current = folder, depth = 0; ; current = dirname(current), depth++) {
    // Only the nearest prettier config counts, but editorconfigs add up.
    if (configs.length === 0) configs.push(...readConfigs(current, prettierFiles, depth));
    editorconfigs.push(...readConfigs(current, [editorconfig], depth));
    if (current === dirname(current)) break;
  }
  if (!configs.every(isData)) return { text: undefined, options: undefined, isUniform: false };

  const hasOverrides = configs.some(({ text }) => text.includes("overrides"));
  const isPlain = !hasOverrides && editorconfigs.length === 0 && configs.length <= 1;
  return {
    text: JSON.stringify([...configs, ...editorconfigs]),
    options: isPlain ? parseObject(configs[0]?.text ?? "{}") : undefined,
    isUniform: !hasOverrides && editorconfigs.every(selectsByExtension),
  };
}

function readConfigs(folder: string, names: readonly string[], depth: number): ConfigFile[] {
  return names.flatMap((name) => {
    const text = readConfig(join(folder, name), name);
    return text === undefined ? [] : [{ name, text, depth }];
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
  const config = parseObject(text)?.prettier;
  return config ? JSON.stringify(config) : undefined;
}

/** A config that is a bare string names a package. */
function isData({ name, text }: ConfigFile): boolean {
  if (/\.[cm]?[jt]s$|^package\.yaml$/.test(name) || text.includes("plugins")) return false;
  return /^\s*(\{|["']?\w+["']?\s*(: |=))/m.test(text);
}

/** True of sections such as `[*]`, `[*.md]` and `[*.{js,ts}]`. */
function selectsByExtension({ text }: ConfigFile): boolean {
  const sections = text.match(/^\s*\[.*/gm) ?? [];
  return sections.every((section) => /^\s*\[\*(\.\w+|\.\{[\w,]+\})?\]\s*$/.test(section));
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}
