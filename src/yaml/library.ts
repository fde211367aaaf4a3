import { createRequire } from "node:module";
import { packagePath } from "../support/package-root";

export type YamlLibrary = typeof import("yaml");

/** Most files need none of it, and it takes longer to load than they take to parse. */
export function loadYamlLibrary(): YamlLibrary {
  return createRequire(packagePath("package.json"))("yaml") as YamlLibrary;
}
