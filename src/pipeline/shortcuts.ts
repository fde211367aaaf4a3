import type { OutputOptions } from "../config/options";
import { settlePlace, type SettledOptions } from "../config/settle-output";
import { localPrinter, PrinterThread, type PrintableFile, type Printer } from "../emit/printer";
import type { GeneratedFile } from "../emit/statements";
import type { Formatter } from "../output/format/formatter";
import type { LoadedSource } from "../sources/source";
import { printsModules } from "../targets/registry";
import { Cache } from "./cache/cache";
import { CacheFile } from "./cache/cache-file";
import { installedCodeId } from "./cache/installed-code";
import type { Output } from "./job";
import { tuneEngine } from "./tune-engine";

export type FinishFiles = (files: readonly PrintableFile[]) => Promise<GeneratedFile[]>;

/** What is put around the stages of one job. */
export interface Wrappers {
  readonly printer: Printer;
  readonly aroundFiles: (finish: FinishFiles) => FinishFiles;
  readonly aroundRun: (run: () => Promise<Output>) => () => Promise<Output>;
}

export const noShortcuts: Wrappers = {
  printer: localPrinter,
  aroundFiles: (finish) => finish,
  aroundRun: (run) => run,
};

/** What only a program that owns its process should do: keep a cache and a thread, and tune V8. */
export class Shortcuts {
  readonly #thread = new PrinterThread();
  #codeId: string | undefined;

  constructor(private readonly mode: "on" | "read" | "off") {}

  /** Without a cache there will be files to print, so ts-morph can load while the source is read. */
  prepare(options: OutputOptions): void {
    if (!this.#cacheFile(options)?.exists()) this.#threadFor(options)?.start();
  }

  of(source: LoadedSource, options: SettledOptions, formatter: Formatter): Wrappers {
    // The user's own target may hand back what can neither be hashed nor cross threads.
    if (typeof options.target === "function") return noShortcuts;
    const [file, thread] = [this.#cacheFile(options), this.#threadFor(options)];
    const cache = file && new Cache(file, source, options, formatter);
    if (!cache?.hasSameInputs) thread?.start();
    return {
      printer: thread ?? localPrinter,
      aroundFiles: (finish) => (cache ? (files) => cache.files(files, finish) : finish),
      aroundRun: (run) => async () => {
        const earlier = await cache?.output();
        if (earlier) return earlier;
        tuneEngine(source.schema.tables.length);
        const output = await run();
        if (this.mode === "on") cache?.store(output);
        return output;
      },
    };
  }

  close(): void {
    this.#thread.close();
  }

  #cacheFile(options: OutputOptions): CacheFile | undefined {
    const { cwd, out } = settlePlace(options);
    return this.mode === "off"
      ? undefined
      : new CacheFile(cwd, out, (this.#codeId ??= installedCodeId()));
  }

  #threadFor(options: OutputOptions): PrinterThread | undefined {
    const { target } = settlePlace(options);
    return typeof target === "string" && printsModules(target) ? this.#thread : undefined;
  }
}
