import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Project } from "../project";
import type { EmbeddedCatalog } from "./embedded-catalog";

/**
 * Goes before a script for `Project.run` on Node 24, in which it replaces the drivers whole.
 * `server.open(name)` chooses the catalog, and `stub(name)` gives a driver.
 */
export const stubs = `
  const stub = (name) => require(${JSON.stringify(join(__dirname, "drivers"))} + "/" + name + ".cjs");
  const server = stub("server");
`;

/** Leaves a catalog where the project's scripts can open it. */
export function leaveCatalog(project: Project, name: string, { database }: EmbeddedCatalog) {
  for (const attached of ["main", "sys"]) {
    writeFileSync(join(project.folder, `${name}.${attached}.db`), database.serialize({ attached }));
  }
}
