import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** Never the shared temporary folder, where another user could plant code. */
export function cacheFolder(cwd: string): string {
  const { CODEGEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (CODEGEN_CACHE) return resolve(CODEGEN_CACHE);
  for (let folder = cwd; folder !== dirname(folder); folder = dirname(folder)) {
    const isProject = ["package.json", "node_modules"].every((name) =>
      existsSync(join(folder, name)),
    );
    if (isProject) return join(folder, "node_modules/.cache/entity-codegen");
  }
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "entity-codegen");
}
