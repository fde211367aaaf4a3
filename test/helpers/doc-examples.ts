import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./folders";
import { execute, Project } from "./project";

/** A project that has this package installed, and its example schema. */
export function projectWithShop(files: Record<string, string> = {}) {
  return new Project().write({
    "schemas/shop.yaml": readFileSync(join(repository, "schemas/shop.yaml"), "utf8"),
    "node_modules/entity-codegen/index.js": `module.exports = require(${JSON.stringify(join(repository, "dist"))});`,
    ...files,
  });
}

/** Runs a command line as the docs spell it. */
export async function runCommand(project: Project, line: string) {
  const args = [join(repository, "dist/cli/main.js"), ...line.trim().split(" ").slice(1)];
  const { status, stderr } = await execute(process.execPath, args, { cwd: project.folder });
  if (status !== 0) throw new Error(stderr);
}
