import { join } from "node:path";
import type { Options } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { expectFound } from "../../support/collections";
import { serveTask } from "../../support/run-worker";
import { loadFastFormat } from "./fast-format";
import { formatWithPrettier, resolveOptions } from "./prettier";

/** Files that have the same options, which are therefore resolved once. */
type FileGroup = readonly GeneratedFile[];

export type FormatTask = { readonly out: string } & (
  | { readonly describe: readonly string[] }
  | { readonly format: readonly FileGroup[]; readonly fast: boolean }
);

/** One text for each path or file, in order. */
export type FormatReply = readonly (string | undefined)[];

serveTask((task: FormatTask): Promise<FormatReply> =>
  "describe" in task
    ? Promise.all(task.describe.map((path) => resolveOptions(join(task.out, path)).then(describe)))
    : formatGroups(task.format, task.out, task.fast),
);

/** A plugin is code, so no text can stand for what it does. */
function describe(options: Options): string | undefined {
  return options.plugins?.length ? undefined : JSON.stringify(options);
}

async function formatGroups(
  groups: readonly FileGroup[],
  out: string,
  fast: boolean,
): Promise<string[]> {
  const fastFormat = fast ? await loadFastFormat() : undefined;
  const attempts = await Promise.all(
    groups.map(async (files) => {
      const options = await resolveOptions(join(out, expectFound(files[0], "a file").path));
      return Promise.all(
        files.map(async (file) => ({ file, options, text: await fastFormat?.(file, options) })),
      );
    }),
  );
  // One at a time, or prettier would hold the syntax trees of all files at once.
  const texts: string[] = [];
  for (const { file, options, text } of attempts.flat()) {
    texts.push(text ?? (await formatWithPrettier(file, out, options)));
  }
  return texts;
}
