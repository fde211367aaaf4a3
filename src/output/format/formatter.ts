import { hash } from "node:crypto";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Options } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { inLanes } from "../../support/lanes";
import { TaskWorker } from "../../support/run-worker";
import { folderConfig, type FolderConfig } from "./config-files";
import { loadFastFormat, suitsFastFormat } from "./fast-format";
import { formatterVersions } from "./versions";
import type { FormatReply, FormatTask } from "./worker";

/** `true` takes the fast path where it can, `"prettier"` never does, and `false` formats nothing. */
export type FormatMode = boolean | "prettier";

export interface Formatter {
  /**
   * Changes whenever the formatting of that file could. Absent where a plugin takes part. Only a
   * config that is code takes a worker, and one message for all paths that are asked for together.
   */
  fingerprint(path: string): Promise<string | undefined>;
  /** Keeps the order of the files. */
  format(files: readonly GeneratedFile[]): Promise<GeneratedFile[]>;
  close(): Promise<void>;
}

// Prettier would take far longer over a large schema file than all the rest of the run.
const maxDataLength = 100_000;
// With less to do than this, another worker is not warm before the work is done.
const lengthPerWorker = 300_000;

/** Formats files as the user's prettier config asks for in `out`, which is an absolute path. */
export function openFormatter(out: string, mode: FormatMode): Formatter {
  if (mode) return new ConfiguredFormatter(out, mode === true);
  return {
    fingerprint: async () => "unformatted",
    format: async (files) => [...files],
    close: async () => {},
  };
}

/** Prettier runs in workers, which start only for what the config's text and oxfmt cannot tell. */
class ConfiguredFormatter implements Formatter {
  readonly #folders = new Map<string, FolderConfig & { readonly fingerprint?: string }>();
  readonly #descriptions = new Map<string, Promise<string | undefined>>();
  readonly #workers: TaskWorker<FormatTask, FormatReply>[] = [];
  #versions: string | undefined;
  #lastCall = Promise.resolve<GeneratedFile[]>([]);
  #batch: { paths: string[]; reply: Promise<FormatReply> } | undefined;

  constructor(
    private readonly out: string,
    private readonly fast: boolean,
  ) {}

  async fingerprint(path: string): Promise<string | undefined> {
    return this.#configOf(path).fingerprint ?? this.#digest(await this.#describe(path));
  }

  /** Calls take turns: each uses all cores already, and more threads would only take memory. */
  format(files: readonly GeneratedFile[]): Promise<GeneratedFile[]> {
    if (files.length === 0) return Promise.resolve([]);
    return (this.#lastCall = this.#lastCall.catch(() => []).then(() => this.#formatAll(files)));
  }

  async #formatAll(files: readonly GeneratedFile[]): Promise<GeneratedFile[]> {
    const wanted = files.filter((file) => this.#needsFormatting(file));
    const texts = await this.#formatFast(this.fast ? wanted.filter(suitsFastFormat) : []);

    const rest = wanted.filter((file) => texts.get(file.path) === undefined);
    const length = rest.reduce((sum, { content }) => sum + content.length, 0);
    const workers = Math.min(1 + Math.floor(length / lengthPerWorker), availableParallelism());
    // The largest go first, so that no lane is left alone with one at the end.
    rest.sort((a, b) => b.content.length - a.content.length);
    await inLanes(rest, workers, async (file, lane) => {
      const [text] = await this.#worker(lane).run({ out: this.out, prettier: file });
      texts.set(file.path, text);
    });
    return files.map((file) => ({ ...file, content: texts.get(file.path) ?? file.content }));
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.close()));
  }

  #needsFormatting({ path, content }: GeneratedFile): boolean {
    if (/\.(ya?ml|md|sql)$/.test(path) && content.length > maxDataLength) return false;
    // Only a plugin formats SQL, and a config that is mere data has none.
    return !path.endsWith(".sql") || this.#configOf(path).text === undefined;
  }

  async #formatFast(files: readonly GeneratedFile[]): Promise<Map<string, string | undefined>> {
    if (files.length === 0) return new Map();
    const [options, fastFormat] = await Promise.all([
      Promise.all(files.map(({ path }) => this.#optionsOf(path))),
      // After a turn of the event loop, so that a worker can start while oxfmt loads.
      setImmediate().then(loadFastFormat),
    ]);
    const jobs = files.flatMap((file, at) => {
      const known = options[at];
      return known ? { ...file, options: known } : [];
    });
    const texts = await (fastFormat?.(jobs) ?? this.#worker().run({ out: this.out, fast: jobs }));
    return new Map(jobs.map(({ path }, at) => [path, texts[at]]));
  }

  /** Absent where a plugin takes part. */
  async #optionsOf(path: string): Promise<Options | undefined> {
    const { options } = this.#configOf(path);
    const text = options ? undefined : await this.#describe(path);
    return text === undefined ? options : (JSON.parse(text) as Options);
  }

  #configOf(path: string): FolderConfig & { readonly fingerprint?: string } {
    const folder = posix.dirname(path);
    let known = this.#folders.get(folder);
    if (!known) {
      const config = folderConfig(join(this.out, folder));
      known = { ...config, fingerprint: this.#digest(config.text) };
      this.#folders.set(folder, known);
    }
    return known;
  }

  /** The paths that are asked for together go to the worker in one message. */
  #describe(path: string): Promise<string | undefined> {
    const known = this.#descriptions.get(path);
    if (known) return known;
    if (!this.#batch) {
      const paths: string[] = [];
      const reply = Promise.resolve().then(() => {
        this.#batch = undefined;
        return this.#worker().run({ out: this.out, describe: paths });
      });
      this.#batch = { paths, reply };
    }
    const index = this.#batch.paths.push(path) - 1;
    const description = this.#batch.reply.then((reply) => reply[index]);
    this.#descriptions.set(path, description);
    return description;
  }

  #digest(text: string | undefined): string | undefined {
    this.#versions ??= formatterVersions(this.fast);
    return text && hash("sha256", this.#versions + text);
  }

  #worker(lane = 0): TaskWorker<FormatTask, FormatReply> {
    return (this.#workers[lane] ??= new TaskWorker("output/format/worker"));
  }
}
