import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { GeneratedFile } from "../../emit/statements";
import { groupBy } from "../../support/collections";
import { packagePath } from "../../support/package-root";
import { TaskWorker } from "../../support/run-worker";
import { type FolderConfig, folderConfig } from "./config-files";
import { loadFastFormat } from "./fast-format";
import type { FormatReply, FormatTask } from "./worker";

/** `true` takes the fast path where it can, `"prettier"` never does, and `false` formats nothing. */
export type FormatMode = boolean | "prettier";

export interface Formatter {
  /** Changes whenever the formatting of that file could. Absent where a plugin takes part. */
  fingerprint(path: string): Promise<string | undefined>;
  /** Keeps the order of the files. */
  format(files: readonly GeneratedFile[]): Promise<GeneratedFile[]>;
  close(): Promise<void>;
}

// Prettier would take far longer over a large schema file than all the rest of the run.
const maxDataLength = 100_000;

/** Formats files as the user's prettier config asks for in `out`, which is an absolute path. */
export function openFormatter(out: string, mode: FormatMode): Formatter {
  if (mode) return new ConfiguredFormatter(out, mode === true);
  return {
    fingerprint: async () => "unformatted",
    format: async (files) => [...files],
    close: async () => {},
  };
}

/** Prettier runs in a worker, which starts only for what the config's text and oxfmt cannot tell. */
class ConfiguredFormatter implements Formatter {
  readonly #folders = new Map<string, FolderConfig & { readonly fingerprint?: string }>();
  // It pins both formatters to exact versions.
  readonly #versions = readFileSync(packagePath("package.json"), "utf8");
  #worker: TaskWorker<FormatTask, FormatReply> | undefined;
  #batch: { paths: string[]; reply: Promise<FormatReply> } | undefined;

  constructor(
    private readonly out: string,
    private readonly fast: boolean,
  ) {
    if (!fast || !this.#configOf("index.ts").options) this.#startWorker();
  }

  async fingerprint(path: string): Promise<string | undefined> {
    return this.#configOf(path).fingerprint ?? this.#digest(await this.#describe(path));
  }

  async format(files: readonly GeneratedFile[]): Promise<GeneratedFile[]> {
    const texts = new Map<GeneratedFile, string | undefined>();
    const wanted = files.filter((file) => this.#needsFormatting(file));
    const fastFormat = this.fast && wanted.length > 0 ? await loadFastFormat() : undefined;
    await Promise.all(
      wanted.map(async (file) => {
        const { options } = this.#configOf(file.path);
        texts.set(file, options && (await fastFormat?.(file, options)));
      }),
    );

    const rest = wanted.filter((file) => texts.get(file) === undefined);
    if (rest.length > 0) {
      const groups = [...groupBy(rest, ({ path }) => this.#groupOf(path)).values()];
      const task = { out: this.out, format: groups, fast: this.fast };
      const reply = await this.#startWorker().run(task);
      groups.flat().forEach((file, index) => texts.set(file, reply[index]));
    }
    return files.map((file) => ({ ...file, content: texts.get(file) ?? file.content }));
  }

  async close(): Promise<void> {
    await this.#worker?.close();
  }

  #needsFormatting({ path, content }: GeneratedFile): boolean {
    if (/\.(ya?ml|md|sql)$/.test(path) && content.length > maxDataLength) return false;
    // Only a plugin formats SQL, and a config that is mere data has none.
    return !path.endsWith(".sql") || this.#configOf(path).text === undefined;
  }

  #groupOf(path: string): string {
    return this.#configOf(path).isUniform ? `${posix.dirname(path)}/*${posix.extname(path)}` : path;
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
  async #describe(path: string): Promise<string | undefined> {
    if (!this.#batch) {
      const paths: string[] = [];
      const reply = Promise.resolve().then(() => {
        this.#batch = undefined;
        return this.#startWorker().run({ out: this.out, describe: paths });
      });
      this.#batch = { paths, reply };
    }
    const index = this.#batch.paths.push(path) - 1;
    return (await this.#batch.reply)[index];
  }

  #digest(text: string | undefined): string | undefined {
    return text && hash("sha256", this.#versions + text);
  }

  #startWorker(): TaskWorker<FormatTask, FormatReply> {
    return (this.#worker ??= new TaskWorker("output/format/worker"));
  }
}
