import type { SettledOptions } from "../config/settle-output";
import { localPrinter, PrinterThread, type PrintableFile, type Printer } from "../emit/printer";
import type { GeneratedFile } from "../emit/statements";
import type { Formatter } from "../output/format/formatter";
import type { LoadedSource } from "../sources/source";
import { whenIdle } from "../support/when-idle";
import { loadTarget, printsModules } from "../targets/registry";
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
  #last: { readonly out: string; readonly file: CacheFile } | undefined;

  constructor(private readonly mode: "on" | "read" | "off") {}

  /** Loads what the job will need while its source is read: the last output, or else the stages. */
  prepare({ target, cwd, out }: SettledOptions): void {
    const file = this.#cacheFile(cwd, out);
    if (file?.exists()) return whenIdle(() => file.read());
    if (printsModules(target)) this.#thread.start();
    // A module that fails to load fails again where it is needed.
    whenIdle(() => Promise.allSettled([import("./shape-model"), loadTarget(target)]));
  }

  of(source: LoadedSource, options: SettledOptions, formatter: Formatter): Wrappers {
    // The user's own target may hand back what can neither be hashed nor cross threads.
    if (typeof options.target === "function") return noShortcuts;
    const thread = printsModules(options.target) ? this.#thread : undefined;
    const file = this.#cacheFile(options.cwd, options.out);
    const cache = file && new Cache(file, source, options, formatter);
    if (!cache?.hasSameInputs) thread?.start();
    return {
      printer: thread ?? localPrinter,
      aroundFiles: (finish) => (cache ? (files) => cache.files(files, finish) : finish),
      aroundRun: (run) => async () => {
        const earlier = await cache?.output();
        if (earlier) return earlier;
        // While this loads, the thread gets through Node's start-up, which any flag slows down.
        await import("./shape-model");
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

  #cacheFile(cwd: string, out: string): CacheFile | undefined {
    if (this.mode === "off") return undefined;
    this.#codeId ??= installedCodeId();
    if (this.#last?.out !== out) this.#last = { out, file: new CacheFile(cwd, out, this.#codeId) };
    return this.#last.file;
  }
}
