import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

export const manifest = ".codegen-manifest";

export const filesOf = (contents: Record<string, string>) =>
  Object.entries(contents).map(([path, content]) => ({ path, content }));

/** Every file below a folder, the manifest included. */
export function everythingIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]),
  );
}

export function contentsOf(folder: string) {
  const { [manifest]: _, ...contents } = everythingIn(folder);
  return contents;
}
