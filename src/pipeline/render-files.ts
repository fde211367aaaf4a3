import { readFileSync } from "node:fs";
import type { SettledOptions } from "../config/settle-output";
import type { TargetFile } from "../emit/statements";
import type { Model } from "../model/types";
import { packagePath } from "../support/package-root";
import { collectWarnings, type Warning } from "../support/problems";
import { readText } from "../support/read-text";
import type { Target } from "../targets/target";

/** The files are made as they are asked for, and `warnings` is whole once all have been. */
export function renderFiles(
  target: Target,
  model: Model,
  options: SettledOptions,
): { files: Iterable<TargetFile>; warnings: Warning[] } {
  const { warnings, warn } = collectWarnings();
  const files = target.render(model, {
    options,
    importExtension: options.importExtension === "none" ? "" : options.importExtension,
    warn,
    bundledTemplate: (path) => readFileSync(packagePath("templates", path), "utf8"),
    userFile: (path) => readText(path, options.cwd),
  });
  return { files, warnings };
}
