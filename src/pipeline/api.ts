// The public functions load their code when called, so that a config or a test that imports the
// package pays only for what it uses.
import { resolve } from "node:path";
import type { GenerateOptions } from "../config/options";
import type { GeneratedFile } from "../emit/statements";
import type { Model } from "../model/types";
import type { Difference } from "../output/check";
import type { WriteOptions, WriteResult } from "../output/write";
import { expectFound } from "../support/collections";
import { CodegenError, type Warning } from "../support/problems";

export interface GenerateResult {
  /** Sorted by path. */
  readonly files: GeneratedFile[];
  readonly model: Model;
  readonly warnings: Warning[];
}

/** Reads a source and gives the files for it. Nothing is written. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  const checked = (await import("../config/check-options")).checkOptions(options);
  const { Pipeline } = await import("./pipeline");
  const job = {
    source: () => checked.source,
    sourceFolder: resolve(checked.cwd ?? "."),
    options: checked,
  };
  const { files, model, warnings } = await new Pipeline().generate(job);
  return { files, model: expectFound(model, "the Model"), warnings };
}

/** Brings a folder in step with `files`, or throws before it changes anything. */
export async function write(
  files: readonly GeneratedFile[],
  folder: string,
  options?: WriteOptions,
): Promise<WriteResult> {
  checkArguments("write", files, folder);
  return (await import("../output/write")).write(files, folder, options);
}

/** What `write` would change, sorted by path. Nothing is written. */
export async function check(
  files: readonly GeneratedFile[],
  folder: string,
): Promise<Difference[]> {
  checkArguments("check", files, folder);
  return (await import("../output/check")).check(files, folder);
}

function checkArguments(name: string, files: unknown, folder: unknown): void {
  if (Array.isArray(files) && typeof folder === "string" && folder !== "") return;
  throw new CodegenError({
    message: `${name}() takes a list of files and the path of a folder.`,
    hint: `Write: const { files } = await generate(options); await ${name}(files, "generated");`,
  });
}
