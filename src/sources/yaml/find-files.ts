import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { indexBy, sortBy } from "../../support/collections";
import { CodegenError, messageOf } from "../../support/problems";
import { isFolder } from "../../support/read-text";

const otherPurposes = /^(\.|node_modules$|codegen\.config\.|package(-lock)?\.json$|tsconfig\b)/;

/** The files that the paths name, each once. A folder stands for the YAML and JSON files in it. */
export function findSchemaFiles(paths: readonly string[], cwd: string): string[] {
  const files = paths.flatMap((path) => {
    const found = isFolder(resolve(cwd, path)) ? filesIn(path, cwd) : [path];
    if (found.length > 0) return found;
    const message = "the folder holds no .yaml, .yml or .json file.";
    throw new CodegenError({ message, location: { file: path } });
  });
  return [...indexBy(files, (file) => resolve(cwd, file)).values()];
}

function filesIn(folder: string, cwd: string): string[] {
  let entries;
  try {
    entries = readdirSync(resolve(cwd, folder), { withFileTypes: true });
  } catch (error) {
    throw new CodegenError({ message: messageOf(error), location: { file: folder } });
  }
  return sortBy(entries, ({ name }) => name).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (otherPurposes.test(entry.name)) return [];
    if (entry.isDirectory()) return filesIn(path, cwd);
    return /\.(ya?ml|json)$/i.test(entry.name) ? path : [];
  });
}
