import { hash } from "node:crypto";
import { printFiles } from "../emit/print-files";
import type { PrintTask } from "../emit/print-worker";
import type { GeneratedFile, TargetFile } from "../emit/statements";
import type { Formatter } from "../output/format/formatter";
import { expectFound, indexBy } from "../support/collections";
import { inLanes } from "../support/lanes";
import type { CachedFile } from "./cache-file";

export interface Finishers {
  readonly header: PrintTask["header"];
  readonly print: (task: PrintTask) => Promise<GeneratedFile[]>;
  readonly formatter: Formatter;
}

// One batch is formatted while the next is printed. More at once would only take memory.
const [batchSize, batchesAtOnce] = [24, 4];

/** Prints and formats the files that differ from the last run's. It empties `files`, to free them. */
export async function finishFiles(
  files: TargetFile[],
  earlier: readonly CachedFile[],
  finishers: Finishers,
): Promise<CachedFile[]> {
  const known = indexBy(earlier, ({ key }) => key);
  const batches: { files: TargetFile[]; finished?: CachedFile[] }[] = [];
  while (files.length > 0) batches.push({ files: files.splice(0, batchSize) });
  await inLanes(batches, batchesAtOnce, async (batch) => {
    batch.finished = await finishBatch(batch.files.splice(0), known, finishers);
  });
  return batches.flatMap(({ finished = [] }) => finished);
}

async function finishBatch(
  files: readonly TargetFile[],
  known: ReadonlyMap<string, CachedFile>,
  { header, print, formatter }: Finishers,
): Promise<CachedFile[]> {
  const fingerprints = await Promise.all(files.map(({ path }) => formatter.fingerprint(path)));
  const items = files.map((file, index) => {
    const json = JSON.stringify(file);
    const key = hash("sha256", JSON.stringify([header]) + json);
    const [fingerprint, cached] = [fingerprints[index], known.get(key)];
    const reused = fingerprint && cached?.fingerprint === fingerprint ? cached : undefined;
    return { file, json, key, fingerprint, reused };
  });

  const changed = items.filter(({ reused }) => !reused);
  const modules = changed.flatMap(({ file, json }) => ("statements" in file ? json : []));
  const texts = changed.flatMap(({ file }) => ("content" in file ? file : []));
  const printed = [
    ...(modules.length > 0 ? await print({ files: modules, header }) : []),
    ...(await printFiles(texts, header)),
  ];
  const formatted = indexBy(await formatter.format(printed), ({ path }) => path);
  return items.map(
    ({ file: { path }, key, fingerprint, reused }) =>
      reused ?? { key, fingerprint, file: expectFound(formatted.get(path), path) },
  );
}
