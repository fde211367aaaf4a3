import { readFileSync } from "node:fs";
import type { OutputOptions } from "../config/options";
import type { SettledOptions } from "../config/settle-output";
import type { TargetFile } from "../emit/statements";
import type { Model } from "../model/types";
import { packagePath } from "../support/package-root";
import { collectWarnings, type Warning } from "../support/problems";
import { readText } from "../support/read-text";
import type { Target } from "../targets/target";

/** The files are made as they are asked for, and the two lists are whole once all have been. */
export function renderFiles(
  target: Target,
  model: Model,
  options: OutputOptions,
  { importExtension, cwd }: SettledOptions,
): { files: Iterable<TargetFile>; warnings: Warning[]; userFiles: string[] } {
  const { warnings, warn } = collectWarnings();
  const userFiles: string[] = [];
  const files = target.render(model, {
    options,
    importExtension: importExtension === "none" ? "" : importExtension,
    warn,
    bundledTemplate: (path) => readFileSync(packagePath("templates", path), "utf8"),
    userFile: (path) => (userFiles.push(path), readText(path, cwd)),
  });
  return { files, warnings, userFiles };
}
