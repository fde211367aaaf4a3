import type { OutputOptions } from "../config/options";
import { settleOutput } from "../config/settle-output";
import type { PrintTask } from "../emit/print-worker";
import type { GeneratedFile } from "../emit/statements";
import { openFormatter, type Formatter } from "../output/format/formatter";
import { inPathOrder } from "../output/paths";
import type { LoadedSource } from "../sources/source";
import type { Locator, Warning } from "../support/problems";
import { TaskWorker } from "../support/run-worker";
import { printsModules } from "../targets/registry";
import { CacheFile, type CacheEntry } from "./cache-file";
import { finishFiles } from "./finish-files";
import { inputsKey } from "./inputs-key";

export interface Output {
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly Warning[];
}

export type CacheMode = "on" | "read" | "off";

/**
 * Gives what `generateFrom` gives, sooner. With the same schema and options as last time, that is
 * the last run's files. Otherwise the Model is built anew, and only the files that differ are
 * printed, in a thread that loads ts-morph meanwhile.
 */
export class CachedGenerator {
  #printer: TaskWorker<PrintTask, GeneratedFile[]> | undefined;

  /** To be called before the source is read, as there may be work to start already. */
  prepare(
    given: OutputOptions,
    mode: CacheMode,
  ): (source: LoadedSource, locateOption?: Locator) => Promise<Output> {
    const options = { ...given, ...settleOutput(given) };
    const { target, cwd, out, header } = options;
    // The user's own target may hand back what cannot cross threads.
    if (typeof target === "function")
      return async (source, locate) =>
        (await import("../generate")).generateFrom(source, options, locate);

    const cache = mode === "off" ? undefined : new CacheFile(cwd, out);
    const expectToPrint = (): unknown => printsModules(target) && this.#startPrinter();
    if (!cache?.exists()) expectToPrint();

    return async (source, locateOption) => {
      const [earlier, inputs] = [cache?.read(), inputsKey(source, options)];
      if (earlier?.inputs !== inputs) expectToPrint();
      const formatter = openFormatter(out, options.format);
      try {
        if (earlier?.inputs === inputs && (await isReusable(earlier, formatter)))
          return outputOf(earlier);
        const { render } = await import("../generate");
        const { files, warnings, usesUserFiles } = await render(source, options, locateOption);
        const print = (task: PrintTask): Promise<GeneratedFile[]> => this.#startPrinter().run(task);
        const finishers = { header, print, formatter };
        const finished = await finishFiles(files, earlier?.files ?? [], finishers);
        const entry = {
          inputs,
          isWhole: !usesUserFiles() && options.hooks === undefined,
          warnings,
          files: inPathOrder(finished),
        };
        if (mode === "on") cache?.write(entry);
        return outputOf(entry);
      } finally {
        await formatter.close();
      }
    };
  }

  close(): void {
    void this.#printer?.close();
    this.#printer = undefined;
  }

  #startPrinter(): TaskWorker<PrintTask, GeneratedFile[]> {
    return (this.#printer ??= new TaskWorker("emit/print-worker"));
  }
}

async function isReusable({ isWhole, files }: CacheEntry, formatter: Formatter): Promise<boolean> {
  if (!isWhole) return false;
  const now = await Promise.all(files.map(({ path }) => formatter.fingerprint(path)));
  return files.every(({ fingerprint }, index) => fingerprint && fingerprint === now[index]);
}

function outputOf({ files, warnings }: CacheEntry): Output {
  return { files, warnings };
}
