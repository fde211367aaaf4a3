import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { files } from "../../package.json";
import { newFolderIn, repository, run } from "../helpers/folders";

/**
 * A folder that has the package in its node_modules, without a visit to the registry: it lies
 * inside a toolchain, where the package's dependencies and the test runners are in reach.
 */
export function folderWithPackage(toolchain: string) {
  const folder = newFolderIn(join(repository, "test/toolchains", toolchain, ".work", run));
  const modules = join(folder, "node_modules");
  for (const path of ["package.json", ...files]) {
    cpSync(join(repository, path), join(modules, "entity-codegen", path), { recursive: true });
  }
  mkdirSync(join(modules, ".bin"));
  symlinkSync("../entity-codegen/dist/cli/main.js", join(modules, ".bin/codegen"));
  return folder;
}

/** The test runners under test must not take the settings of this run for their own. */
export const runnerEnv = {
  JEST_WORKER_ID: undefined,
  NODE_OPTIONS: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: "1",
  npm_config_local_prefix: undefined,
};
