import { TaskWorker } from "../support/run-worker";
import type { GeneratedFile, TargetFile } from "./statements";

type Header = string | false | undefined;

/** With its JSON, where an earlier step had need of that too. */
export type PrintableFile = TargetFile & { readonly json?: string };

export interface Printer {
  /** How many files it should be given at a time. */
  readonly batchSize: number;
  print(files: readonly PrintableFile[], header: Header): Promise<GeneratedFile[]>;
}

export interface PrintTask {
  /** Each is a TargetFile as JSON, which crosses threads far faster than objects do. */
  readonly files: readonly string[];
  readonly header: Header;
}

export const localPrinter: Printer = {
  batchSize: Infinity,
  async print(files, header) {
    // Loading ts-morph takes longer than most targets do.
    const printer = files.some((file) => "statements" in file)
      ? await import("./print")
      : undefined;
    const addHeader = (await import("./header")).headerAdder(header);
    return files.map(({ path, scaffold, ...body }) => {
      const text = "content" in body ? body.content : (printer?.printModule(body.statements) ?? "");
      return scaffold
        ? { path, content: text, scaffold }
        : { path, content: addHeader(path, text) };
    });
  },
};

/** Loads ts-morph and prints beside the main thread, which renders and formats meanwhile. */
export class PrinterThread implements Printer {
  readonly batchSize = 24;
  #worker: TaskWorker<PrintTask, GeneratedFile[]> | undefined;

  start(): TaskWorker<PrintTask, GeneratedFile[]> {
    return (this.#worker ??= new TaskWorker("emit/print-worker"));
  }

  async print(files: readonly PrintableFile[], header: Header): Promise<GeneratedFile[]> {
    const texts = files.filter((file) => "content" in file);
    const modules = files.flatMap((file) =>
      "content" in file ? [] : (file.json ?? JSON.stringify(file)),
    );
    const printed = modules.length > 0 ? await this.start().run({ files: modules, header }) : [];
    return [...printed, ...(await localPrinter.print(texts, header))];
  }

  close(): void {
    void this.#worker?.close();
    this.#worker = undefined;
  }
}
