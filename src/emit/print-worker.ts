import { serveTask } from "../support/run-worker";
import "./print";
import { printFiles } from "./print-files";
import type { GeneratedFile, TargetFile } from "./statements";

export interface PrintTask {
  /** Each is a TargetFile as JSON, which crosses threads far faster than objects do. */
  readonly files: readonly string[];
  readonly header: string | false | undefined;
}

serveTask<PrintTask, GeneratedFile[]>(({ files, header }) =>
  printFiles(
    files.map((json) => JSON.parse(json) as TargetFile),
    header,
  ),
);
