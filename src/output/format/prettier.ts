import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { format, getFileInfo, type Options, resolveConfig, resolveConfigFile } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { CodegenError, messageOf, quoted } from "../../support/problems";

export async function resolveOptions(file: string): Promise<Options> {
  try {
    return (await resolveConfig(file, { editorconfig: true })) ?? {};
  } catch (error) {
    throw await configError(file, error);
  }
}

/** Leaves alone a kind of file that neither prettier nor a plugin knows. */
export async function formatWithPrettier(
  { path, content }: GeneratedFile,
  out: string,
  options: Options,
): Promise<string> {
  const filepath = join(out, path);
  try {
    const plugins = locatePlugins(options.plugins ?? [], filepath);
    const parser =
      options.parser ??
      (await getFileInfo(filepath, { plugins, resolveConfig: false })).inferredParser;
    return parser ? await format(content, { ...options, plugins, parser, filepath }) : content;
  } catch (error) {
    const start = (error as { loc?: { start?: { line: number; column: number } } }).loc?.start;
    if (!start) throw await configError(filepath, error);
    const source = content.split("\n")[start.line - 1]?.trim().slice(0, 200) ?? "";
    throw new CodegenError({
      message: `the generated text does not parse: ${messageOf(error).split(/ \(\d+:\d+\)|\n/)[0]}`,
      hint: `The line is ${quoted(source)}. Set \`format: false\` to see the whole file.`,
      location: { file: path, line: start.line, column: start.column },
    });
  }
}

/** Prettier looks for a plugin from the working directory, which need not be the config's. */
function locatePlugins(
  plugins: NonNullable<Options["plugins"]>,
  file: string,
): NonNullable<Options["plugins"]> {
  const { resolve } = createRequire(file);
  return plugins.map((plugin) => {
    try {
      return typeof plugin === "string" ? resolve(plugin) : plugin;
    } catch {
      return plugin;
    }
  });
}

async function configError(file: string, error: unknown): Promise<CodegenError> {
  const config = await resolveConfigFile(file);
  return new CodegenError({
    message: `prettier cannot use this config: ${stripVTControlCharacters(messageOf(error))}`,
    hint: "Mend it, or set `format: false`.",
    location: { file: relative(".", config ?? file) },
  });
}
