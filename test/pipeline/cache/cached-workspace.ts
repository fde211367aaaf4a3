import { hash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { tempFolder } from "../../helpers/folders";
import { execute } from "../../helpers/project";
import { cleanEnv, main, Workspace } from "../../helpers/workspace";

export class CachedWorkspace extends Workspace {
  readonly cache = tempFolder();
  command = main;

  /** Gives the output's files, by path. */
  async run(line = "from-db shop.db") {
    const env = { ...cleanEnv, CODEGEN_CACHE: this.cache };
    const args = [this.command, ...line.split(" ")];
    const { status, stderr } = await execute(process.execPath, args, { cwd: this.folder, env });
    expect([status, stderr]).toEqual([0, expect.any(String)]);
    const paths = readdirSync(join(this.folder, "generated"), { recursive: true }) as string[];
    const files = paths.filter((path) => /^[^.].*\./.test(path)).sort();
    return Object.fromEntries(files.map((path) => [path, this.read(`generated/${path}`)]));
  }

  get entry() {
    return join(
      this.cache,
      readdirSync(this.cache).find((name) => name.endsWith("-cache"))!,
    );
  }

  /** Marks each cached file, so that the output shows which ones came from the cache. */
  markCache() {
    const entry = deserialize(readFileSync(this.entry).subarray(32));
    for (const file of entry.files) file.content += "// cached\n";
    const body = serialize(entry);
    writeFileSync(this.entry, Buffer.concat([hash("sha256", body, "buffer"), body]));
  }
}
