import type { GeneratedFile } from "../../emit/statements";
import { runWorker } from "../../support/run-worker";
import type { FormatTask } from "./worker";

/** Formats files as the user's prettier config asks for in the folder `out`. */
export async function formatFiles(
  files: readonly GeneratedFile[],
  out: string,
  fast: boolean,
): Promise<GeneratedFile[]> {
  const contents = await runWorker<FormatTask, string[]>("output/format/worker", {
    files,
    out,
    fast,
  });
  return files.map((file, index) => ({ ...file, content: contents[index] ?? file.content }));
}
