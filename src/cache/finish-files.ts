import { hash } from "node:crypto";
import { printFiles } from "../emit/print-files";
import type { PrintTask } from "../emit/print-worker";
import type { GeneratedFile, TargetFile } from "../emit/statements";
import type { Formatter } from "../output/format/formatter";
import { expectFound, indexBy } from "../support/collections";
import type { CachedFile } from "./cache-file";

export interface Finishers {
  readonly header: PrintTask["header"];
  readonly print: (task: PrintTask) => Promise<GeneratedFile[]>;
  readonly formatter: Formatter;
}

// Small enough that one batch is formatted while the next is printed.
const batchSize = 24;

/** Prints and formats the files that differ from those of the last run. */
export async function finishFiles(
  files: readonly TargetFile[],
  earlier: readonly CachedFile[],
  { header, print, formatter }: Finishers,
): Promise<CachedFile[]> {
  const fingerprints = await Promise.all(files.map(({ path }) => formatter.fingerprint(path)));
  const known = indexBy(earlier, ({ key }) => key);
  const finished = new Map<string, GeneratedFile>();
  const work: Promise<void>[] = [];
  const format = async (printed: Promise<GeneratedFile[]>): Promise<void> => {
    for (const file of await formatter.format(await printed)) finished.set(file.path, file);
  };

  const [batch, texts]: [string[], TargetFile[]] = [[], []];
  const send = (): unknown => work.push(format(print({ files: batch.splice(0), header })));
  const keys = files.map((file, index) => {
    const json = JSON.stringify(file);
    const key = hash("sha256", JSON.stringify([header]) + json);
    const cached = known.get(key);
    if (cached?.fingerprint && cached.fingerprint === fingerprints[index])
      finished.set(file.path, cached.file);
    else if ("content" in file) texts.push(file);
    else if (batch.push(json) === batchSize) send();
    return key;
  });
  if (batch.length > 0) send();
  await Promise.all([...work, format(printFiles(texts, header))]);

  return files.map(({ path }, index) => ({
    key: expectFound(keys[index], "a key"),
    fingerprint: fingerprints[index],
    file: expectFound(finished.get(path), path),
  }));
}
