import { createRequire } from "node:module";
import { basename, dirname, join, relative } from "node:path";
import { isDeepStrictEqual, stripVTControlCharacters } from "node:util";
import { format, getFileInfo, type Options, resolveConfig, resolveConfigFile } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { expectFound, groupBy } from "../../support/collections";
import { CodegenError, messageOf, quoted } from "../../support/problems";
import { editorconfigsOf, folderConfig } from "./config-files";
import { nameClassifier } from "./editorconfig";

/**
 * The options of each file. Prettier reads every editorconfig again for each file, which takes
 * longer than oxfmt does to format it, so it is asked once for the files that those treat alike.
 */
export async function resolveAllOptions(files: readonly string[]): Promise<Options[]> {
  const resolved = new Map<string, Options>();
  for (const [folder, siblings] of groupBy(files, dirname)) {
    const { isUniform } = folderConfig(folder);
    const classify = nameClassifier(editorconfigsOf(folder).map(({ text }) => text));
    for (const alike of groupBy(siblings, (file) => classify(basename(file))).values()) {
      const variants: { own: Options; whole: Options }[] = [];
      for (const file of alike) {
        const own = isUniform ? {} : await resolveOptions(file, false);
        let variant = variants.find((known) => isDeepStrictEqual(known.own, own));
        if (!variant) variants.push((variant = { own, whole: await resolveOptions(file, true) }));
        resolved.set(file, variant.whole);
      }
    }
  }
  return files.map((file) => expectFound(resolved.get(file), `the options of ${file}`));
}

async function resolveOptions(file: string, editorconfig: boolean): Promise<Options> {
  try {
    return (await resolveConfig(file, { editorconfig })) ?? {};
  } catch (error) {
    throw await configError(file, error);
  }
}

/** Leaves alone a kind of file that neither prettier nor a plugin knows. */
export async function formatWithPrettier(
  { path, content }: GeneratedFile,
  out: string,
): Promise<string> {
  const filepath = join(out, path);
  // Unformatted output is not fit to read, so it is formatted with or without a pragma.
  const options: Options = { ...(await resolveOptions(filepath, true)), requirePragma: false };
  try {
    const plugins = locatePlugins(options.plugins ?? [], filepath);
    const { inferredParser } = await getFileInfo(filepath, { plugins, resolveConfig: false });
    // A config that names TypeScript's parser for all files does not mean SQL or a diagram.
    const isMisfit = /^(typescript|babel)/.test(String(options.parser)) && !/[jt]sx?$/.test(path);
    const parser = isMisfit ? inferredParser : (options.parser ?? inferredParser);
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
