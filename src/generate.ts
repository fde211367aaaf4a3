import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { detectImportExtension } from "./config/import-extension";
import type { GenerateOptions, OutputOptions } from "./config/options";
import { printFiles } from "./emit/print-files";
import type { GeneratedFile } from "./emit/statements";
import type { Model } from "./model/types";
import { openFormatter } from "./output/format/formatter";
import { readSource } from "./sources/read-source";
import { shapeModel } from "./sources/shape-model";
import type { LoadedSource } from "./sources/source";
import { sortBy } from "./support/collections";
import { packagePath } from "./support/package-root";
import type { Locator, Warn, Warning } from "./support/problems";
import { readText } from "./support/read-text";
import { loadTarget } from "./targets/registry";

export interface GenerateResult {
  /** Sorted by path. */
  readonly files: GeneratedFile[];
  readonly model: Model;
  readonly warnings: Warning[];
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
  const { target: chosen = "classes", format = true } = options;
  const cwd = resolve(options.cwd ?? ".");
  const out = resolve(cwd, options.out ?? "generated");
  const importExtension = options.importExtension ?? detectImportExtension(out);
  const warnings = [...source.warnings];
  const warn: Warn = (code, message) => warnings.push({ code, message });

  const target = typeof chosen === "string" ? await loadTarget(chosen) : { render: chosen };
  const joinedInheritance = target.hasJoinedInheritance?.(options) ?? true;
  const model = shapeModel(source, options, { cwd, out, joinedInheritance, locateOption, warn });
  const rendered = target.render(model, {
    options,
    importExtension: importExtension === "none" ? "" : importExtension,
    warn,
    bundledTemplate: (path) => readFileSync(packagePath("templates", path), "utf8"),
    userFile: (path) => readText(path, cwd),
  });
  const printed = await printFiles(
    sortBy(rendered, (file) => file.path),
    options.header,
  );
  const formatter = openFormatter(out, format);
  const files = await formatter.format(printed).finally(() => formatter.close());
  return { files, model, warnings };
}
