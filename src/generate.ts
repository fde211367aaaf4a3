import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { GenerateOptions, OutputOptions } from "./config/options";
import { settleOutput } from "./config/settle-output";
import { printFiles } from "./emit/print-files";
import type { GeneratedFile, TargetFile } from "./emit/statements";
import type { Model } from "./model/types";
import { openFormatter } from "./output/format/formatter";
import { inPathOrder } from "./output/paths";
import { readSource } from "./sources/read-source";
import { shapeModel } from "./sources/shape-model";
import type { LoadedSource } from "./sources/source";
import { packagePath } from "./support/package-root";
import type { Locator, Warn, Warning } from "./support/problems";
import { readText } from "./support/read-text";
import { ownTarget } from "./targets/own-target";
import { loadTarget } from "./targets/registry";

export interface GenerateResult {
  /** Sorted by path. */
  readonly files: GeneratedFile[];
  readonly model: Model;
  readonly warnings: Warning[];
}

export interface Rendered extends Omit<GenerateResult, "files"> {
  /** Made as they are asked for. `warnings` is whole once all have been. */
  readonly files: Iterable<TargetFile>;
  /** Whether the result depends on a file of the user's, such as a template or an imported type. */
  usesUserFiles(): boolean;
}

/** Reads a source and gives the files for it. Nothing is written. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  const source = await readSource(options.source, { ...options, cwd: resolve(options.cwd ?? ".") });
  return generateFrom(source, options);
}

/** `locateOption` finds the options in the config file that they came from. */
export async function generateFrom(
  source: LoadedSource,
  options: OutputOptions,
  locateOption?: Locator,
): Promise<GenerateResult> {
  const { files: rendered, model, warnings } = await render(source, options, locateOption);
  const printed = await printFiles(inPathOrder([...rendered]), options.header);
  const { out, format } = settleOutput(options);
  const formatter = openFormatter(out, format);
  const files = await formatter.format(printed).finally(() => formatter.close());
  return { files, model, warnings };
}

/** From a source to the target's files, which are not yet printed. */
export async function render(
  source: LoadedSource,
  options: OutputOptions,
  locateOption?: Locator,
): Promise<Rendered> {
  const { target: chosen, cwd, out, importExtension } = settleOutput(options);
  const warnings = [...source.warnings];
  const warn: Warn = (code, message) => warnings.push({ code, message });
  let usesUserFiles = false;
  const onUserFile = (): void => void (usesUserFiles = true);

  const target = typeof chosen === "string" ? await loadTarget(chosen) : ownTarget(chosen);
  const joinedInheritance = target.hasJoinedInheritance?.(options) ?? true;
  const settings = { cwd, out, joinedInheritance, locateOption, warn, onUserFile };
  const model = shapeModel(source, options, { ...settings, shownNames: target.shownNames });
  const files = target.render(model, {
    options,
    importExtension: importExtension === "none" ? "" : importExtension,
    warn,
    bundledTemplate: (path) => readFileSync(packagePath("templates", path), "utf8"),
    userFile: (path) => (onUserFile(), readText(path, cwd)),
  });
  return { files, model, warnings, usesUserFiles: () => usesUserFiles };
}
