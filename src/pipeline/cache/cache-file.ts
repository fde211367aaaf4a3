// What the last run gave for one output folder. Losing it costs time and nothing else, so no
// failure to read or write it is an error.
import { hash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { GeneratedFile } from "../../emit/statements";
import { cacheFolder } from "../../support/cache-folder";
import type { Warning } from "../../support/problems";

export interface CacheEntry {
  /** A hash of the schema and the options. */
  readonly inputs: string;
  /** False if a hook or a file of the user's took part, which that hash cannot see. */
  readonly isWhole: boolean;
  readonly warnings: Warning[];
  readonly files: CachedFile[];
}

export interface CachedFile extends GeneratedFile {
  /** A hash of the file before it was printed. */
  readonly key: string;
  /** The formatter's, where it can give one. */
  readonly fingerprint: string | undefined;
}

const ownName = /^[0-9a-f]{32}\.codegen-cache(\.\d+)?$/;
const keptDays = 30;

export class CacheFile {
  readonly #path: string;
  #entry: CacheEntry | undefined;

  constructor(cwd: string, out: string, codeId: string) {
    const name = hash("sha256", `${codeId}\0${out}`).slice(0, 32);
    this.#path = join(cacheFolder(cwd), `${name}.codegen-cache`);
  }

  exists(): boolean {
    return existsSync(this.#path);
  }

  read(): CacheEntry | undefined {
    if (this.#entry) return this.#entry;
    try {
      const bytes = readFileSync(this.#path);
      const body = bytes.subarray(32);
      if (checksum(body).equals(bytes.subarray(0, 32))) this.#entry = deserialize(body);
      return this.#entry;
    } catch {
      return undefined;
    }
  }

  write(entry: CacheEntry): void {
    const [folder, partial] = [dirname(this.#path), `${this.#path}.${process.pid}`];
    try {
      const body = serialize(entry);
      mkdirSync(folder, { recursive: true });
      writeFileSync(partial, checksum(body), { mode: 0o600 });
      appendFileSync(partial, body);
      renameSync(partial, this.#path);
      removeOldEntries(folder);
    } catch {
      // On a full disk, the output needs the room more.
      if (existsSync(partial)) rmSync(partial);
    }
  }
}

function checksum(body: Buffer): Buffer {
  return hash("sha256", body, "buffer");
}

function removeOldEntries(folder: string): void {
  const limit = Date.now() - keptDays * 86_400_000;
  for (const name of readdirSync(folder).filter((candidate) => ownName.test(candidate))) {
    if (statSync(join(folder, name)).mtimeMs < limit) rmSync(join(folder, name));
  }
}
