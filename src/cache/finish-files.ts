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
const [batchSize, batchesAtOnce] = [24, 8];

/** Prints and formats the files that differ from the last run's. They come back in any order. */
export async function finishFiles(
  files: Iterable<TargetFile>,
  earlier: readonly CachedFile[],
  finishers: Finishers,
): Promise<CachedFile[]> {
  const known = indexBy(earlier, ({ key }) => key);
  const finished: CachedFile[] = [];
  await inLanes(batchesOf(files), batchesAtOnce, async (batch) => {
    finished.push(...(await finishBatch(batch, known, finishers)));
  });
  return finished;
}

function* batchesOf(files: Iterable<TargetFile>): Iterable<TargetFile[]> {
  const batch: TargetFile[] = [];
  for (const file of files) if (batch.push(file) === batchSize) yield batch.splice(0);
  yield batch;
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
      reused ?? { key, fingerprint, ...expectFound(formatted.get(path), path) },
  );
}
