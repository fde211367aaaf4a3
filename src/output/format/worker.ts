import { join } from "node:path";
import type { Options } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { serveTask } from "../../support/run-worker";
import { type FastJob, loadFastFormat } from "./fast-format";
import { formatWithPrettier, resolveAllOptions } from "./prettier";

export type FormatTask = { readonly out: string } & (
  | { readonly describe: readonly string[] }
  | { readonly fast: readonly FastJob[] }
  | { readonly prettier: GeneratedFile }
);

/** One text for each path or file, in order. */
export type FormatReply = readonly (string | undefined)[];

serveTask(async (task: FormatTask): Promise<FormatReply> => {
  const { out } = task;
  if ("prettier" in task) return [await formatWithPrettier(task.prettier, out)];
  if ("fast" in task) return (await loadFastFormat())?.(task.fast) ?? [];
  return (await resolveAllOptions(task.describe.map((path) => join(out, path)))).map(describe);
});

/** A plugin is code, so no text can stand for what it does. */
function describe(options: Options): string | undefined {
  return options.plugins?.length ? undefined : JSON.stringify(options);
}
