import { createHash, hash } from "node:crypto";
import { serialize } from "node:v8";
import type { OutputOptions } from "../../config/options";
import type { SettledOptions } from "../../config/settle-output";
import type { GeneratedFile, TargetFile } from "../../emit/statements";
import type { Formatter } from "../../output/format/formatter";
import type { LoadedSource } from "../../sources/source";
import { expectFound, indexBy, sortBy } from "../../support/collections";
import type { Output } from "../job";
import type { FinishFiles } from "../shortcuts";
import type { CachedFile, CacheEntry, CacheFile } from "./cache-file";

/** What the last run can spare one job: its whole output, or the printing of some files. */
export class Cache {
  readonly hasSameInputs: boolean;
  readonly #inputs: string;
  readonly #earlier: CacheEntry | undefined;
  readonly #finished: CachedFile[] = [];
  #byKey: ReadonlyMap<string, CachedFile> | undefined;

  constructor(
    private readonly file: CacheFile,
    source: LoadedSource,
    private readonly options: SettledOptions,
    private readonly formatter: Formatter,
  ) {
    this.#earlier = file.read();
    this.#inputs = inputsKey(source, options);
    this.hasSameInputs = this.#earlier?.inputs === this.#inputs;
  }

  /** The last run's output, if this one would give the same. */
  async output(): Promise<Output | undefined> {
    if (!this.hasSameInputs || !this.#earlier?.isWhole) return undefined;
    const { files, warnings } = this.#earlier;
    const now = await this.#fingerprints(files);
    const isSame = files.every(({ fingerprint }, at) => fingerprint && fingerprint === now[at]);
    return isSame ? { files, warnings } : undefined;
  }

  /** Hands only the files that differ from the last run's to `finish`. */
  async files(files: readonly TargetFile[], finish: FinishFiles): Promise<GeneratedFile[]> {
    const known = (this.#byKey ??= indexBy(this.#earlier?.files ?? [], ({ key }) => key));
    const fingerprints = await this.#fingerprints(files);
    const items = files.map((file, at) => {
      const json = JSON.stringify(file);
      const key = hash("sha256", JSON.stringify([this.options.header]) + json);
      const [fingerprint, cached] = [fingerprints[at], known.get(key)];
      const reused = fingerprint && cached?.fingerprint === fingerprint ? cached : undefined;
      return { file, json, key, fingerprint, reused };
    });
    const changed = items.flatMap(({ file, json, reused }) => (reused ? [] : { ...file, json }));
    const byPath = indexBy(await finish(changed), ({ path }) => path);
    return items.map(({ file: { path }, key, fingerprint, reused }) => {
      const file = reused ?? { key, fingerprint, ...expectFound(byPath.get(path), path) };
      this.#finished.push(file);
      return file;
    });
  }

  store({ warnings, usesUserFiles }: Output): void {
    const isWhole = !usesUserFiles && this.options.hooks === undefined;
    const files = sortBy(this.#finished, ({ path }) => path);
    this.file.write({ inputs: this.#inputs, isWhole, warnings, files });
  }

  #fingerprints(files: readonly { path: string }[]): Promise<(string | undefined)[]> {
    return Promise.all(files.map(({ path }) => this.formatter.fingerprint(path)));
  }
}

/** A hash of all that decides the output, but for hooks and the user's files. */
function inputsKey(
  { schema, locate, ...read }: LoadedSource,
  options: OutputOptions & { readonly source?: unknown },
): string {
  const { hooks, source, ...data } = options;
  return createHash("sha256")
    .update(JSON.stringify(schema))
    .update(serialize([read, data, hooks !== undefined]))
    .digest("hex");
}
