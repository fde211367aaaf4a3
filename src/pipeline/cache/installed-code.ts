import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../../support/package-root";

/** Changes with this package's code, with any dependency's version, and with Node's. */
export function installedCodeId(): string {
  const manifest = readFileSync(packagePath("package.json"), "utf8");
  const { dependencies } = JSON.parse(manifest) as { dependencies: Record<string, string> };
  const { resolve } = createRequire(packagePath("package.json"));
  const manifests = Object.keys(dependencies).map((name) => {
    // Not `resolve` itself, as a package may leave its manifest out of `exports`.
    const path = resolve
      .paths(name)
      ?.map((folder) => join(folder, name, "package.json"))
      .find(existsSync);
    return path && readFileSync(path, "utf8");
  });
  const build = readFileSync(packagePath("dist/build-id"), "utf8");
  return [process.version, build, manifest, ...manifests].join("\0");
}
