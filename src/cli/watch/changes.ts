import { once } from "node:events";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { isInside, nearestFolder } from "./inputs";

/** An editor saves in several steps, and a checkout changes many files at once. */
const settleMilliseconds = 80;

/** Collects changes to files and folders, also to those that do not exist yet. */
export class Changes {
  readonly #paths = new Set<string>();
  #wake?: () => void;

  /** Paths are absolute. `outputs` are left out, even where they lie in a watched folder. */
  async watch(paths: readonly string[], outputs: readonly string[] = []): Promise<void> {
    if (paths.length === 0) return;
    const isWanted = (path: string): boolean =>
      paths.some(
        (input) =>
          isInside(path, input) &&
          !path.slice(input.length).includes("node_modules") &&
          !outputs.some((output) => isInside(path, output) && !isInside(input, output)),
      );
    // A watch on the file itself would end when an editor replaces the file.
    const folders = new Set(paths.map((path) => nearestFolder(dirname(path))));
    const watcher = watch([...folders], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => !isWanted(path) && !paths.some((input) => isInside(input, path)),
    });
    watcher.on("all", (_, path) => {
      if (!isWanted(path)) return;
      this.#paths.add(path);
      this.#wake?.();
    });
    await once(watcher, "ready");
  }

  /** What changed since the last call. Empty if the time ran out first. */
  async next(milliseconds?: number): Promise<string[]> {
    if (this.#paths.size === 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (milliseconds !== undefined) timer = setTimeout(resolve, milliseconds);
      });
      clearTimeout(timer);
    }
    if (this.#paths.size > 0) await sleep(settleMilliseconds);
    const paths = [...this.#paths];
    this.#paths.clear();
    return paths;
  }
}
