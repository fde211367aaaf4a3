import "./print";
import { serveTask } from "../support/run-worker";
import { localPrinter, type PrintTask } from "./printer";
import type { GeneratedFile, TargetFile } from "./statements";

serveTask<PrintTask, GeneratedFile[]>(({ files, header }) =>
  localPrinter.print(
    files.map((json) => JSON.parse(json) as TargetFile),
    header,
  ),
);
