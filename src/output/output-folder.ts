import { type Dirent, lstatSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { resolve, sep } from "node:path";
import { indexBy } from "../support/collections";
import { parentsOf } from "./paths";

/** What is at a path. `blocked` names a folder where the file belongs, or a parent that is none. */
export type Found =
  | { readonly kind: "nothing" }
  | { readonly kind: "file"; readonly content: string }
  | { readonly kind: "link" }
  | { readonly kind: "blocked"; readonly by: string; readonly reason: string };

/** Looks at the output folder as it is now, without following any symbolic link inside it. */
export class OutputFolder {
  readonly #prefix: string;
  readonly #parents = new Map<string, Stats | undefined>();
  readonly #listings = new Map<string, Map<string, Dirent>>();

  constructor(root: string) {
    this.#prefix = resolve(root) + sep;
  }

  find(path: string): Found {
    for (const parent of parentsOf(path)) {
      if (!this.#parents.has(parent)) this.#parents.set(parent, this.#stat(parent));
      const stats = this.#parents.get(parent);
      if (!stats) return { kind: "nothing" };
      if (stats.isDirectory()) continue;
      const reason = stats.isSymbolicLink()
        ? "is a symbolic link, and nothing is written through one"
        : "is a file where a folder belongs";
      return { kind: "blocked", by: parent, reason };
    }
    const stats = this.#listed(path) ?? this.#stat(path);
    if (!stats) return { kind: "nothing" };
    if (stats.isFile()) return { kind: "file", content: readFileSync(this.#prefix + path, "utf8") };
    if (stats.isSymbolicLink()) return { kind: "link" };
    return { kind: "blocked", by: path, reason: "is in the way of a generated file" };
  }

  /** Quicker than `#stat`, but misses a name in another case that the file system would find. */
  #listed(path: string): Dirent | undefined {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    let listing = this.#listings.get(folder);
    if (!listing) {
      const entries = this.#stat(`${folder}.`)
        ? readdirSync(this.#prefix + folder, { withFileTypes: true })
        : [];
      this.#listings.set(folder, (listing = indexBy(entries, ({ name }) => name)));
    }
    return listing.get(path.slice(folder.length));
  }

  #stat(path: string): Stats | undefined {
    return lstatSync(this.#prefix + path, { throwIfNoEntry: false });
  }
}
