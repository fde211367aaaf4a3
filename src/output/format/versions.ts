import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "../../support/package-root";

/** This package's version and those of its formatters as installed, which a user can override. */
export function formatterVersions(fast: boolean): string {
  const own = packagePath("package.json");
  const { resolve } = createRequire(own);
  const names = [own, "prettier/package.json", ...(fast ? ["oxfmt/package.json"] : [])];
  const versions = names.map((name) => {
    try {
      return (JSON.parse(readFileSync(resolve(name), "utf8")) as { version: string }).version;
    } catch {
      return "absent";
    }
  });
  return versions.join(" ");
}
