import type { OutputOptions } from "../config/options";
import { settleOutput } from "../config/settle-output";
import type { PrintTask } from "../emit/print-worker";
import type { GeneratedFile } from "../emit/statements";
import { openFormatter, type Formatter } from "../output/format/formatter";
import { inPathOrder } from "../output/paths";
import type { LoadedSource } from "../sources/source";
import type { Locator, Warning } from "../support/problems";
import { TaskWorker } from "../support/run-worker";
import { loadTarget, printsModules } from "../targets/registry";
import { CacheFile, type CacheEntry } from "./cache-file";
import { finishFiles } from "./finish-files";
import { inputsKey } from "./inputs-key";
import { tuneEngine } from "./tune-engine";

export interface Output {
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly Warning[];
}

export interface PreparedOutput {
  generate(source: LoadedSource, locateOption?: Locator): Promise<Output>;
  /** Loads what `generate` may need, for a moment in which the process would be idle. */
  readonly loadAhead?: () => void;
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
  prepare(given: OutputOptions, mode: CacheMode): PreparedOutput {
    const options = { ...given, ...settleOutput(given) };
    const { target, cwd, out, header } = options;
    // The user's own target may hand back what cannot cross threads.
    if (typeof target === "function") {
      return {
        generate: async (source, locate) =>
          (await import("../generate")).generateFrom(source, options, locate),
      };
    }

    const cache = mode === "off" ? undefined : new CacheFile(cwd, out);
    const expectToPrint = (): unknown => printsModules(target) && this.#startPrinter();
    if (!cache?.exists()) expectToPrint();
    let earlier: CacheEntry | undefined;

    const generate: PreparedOutput["generate"] = async (source, locateOption) => {
      earlier ??= cache?.read();
      const inputs = inputsKey(source, options);
      if (earlier?.inputs !== inputs) expectToPrint();
      const formatter = openFormatter(out, options.format);
      try {
        if (earlier?.inputs === inputs && (await isReusable(earlier, formatter))) return earlier;
        const { render } = await import("../generate");
        tuneEngine(source.schema.tables.length);
        const { files, warnings, usesUserFiles } = await render(source, options, locateOption);
        const print = (task: PrintTask): Promise<GeneratedFile[]> => this.#startPrinter().run(task);
        const finishers = { header, print, formatter };
        const finished = await finishFiles(files, earlier?.files ?? [], finishers);
        const isWhole = !usesUserFiles() && options.hooks === undefined;
        const entry = { inputs, isWhole, warnings, files: inPathOrder(finished) };
        if (mode === "on") cache?.write(entry);
        return entry;
      } finally {
        await formatter.close();
      }
    };
    const loadAhead = (): void => {
      earlier ??= cache?.read();
      // A module that fails to load fails again where it is needed.
      if (!earlier) void Promise.allSettled([import("../generate"), loadTarget(target)]);
    };
    return { generate, loadAhead };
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
