import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { CodegenError, messageOf } from "../../support/problems";
import { isFolder, readText } from "../../support/read-text";
import { inRunningOrder, journals } from "./layouts";

/** The files to run: each file as given, and each folder's migrations in their order. */
export function findSqlFiles(paths: readonly string[], cwd: string): string[] {
  return paths.flatMap((path) => {
    if (!isFolder(resolve(cwd, path))) return path;
    const files = migrationsIn(path, cwd);
    if (files.length > 0) return files.map((file) => join(path, file));
    const message = "the folder has no .sql file to run.";
    throw new CodegenError({ message, location: { file: path } });
  });
}

function migrationsIn(folder: string, cwd: string): string[] {
  for (const [name, readJournal] of Object.entries(journals)) {
    const file = join(folder, name);
    if (existsSync(resolve(cwd, file))) return readJournal(readText(file, cwd), file);
  }
  try {
    return inRunningOrder(sqlFilesBelow(resolve(cwd, folder), new Set()));
  } catch (error) {
    const message = `the folder cannot be read: ${messageOf(error)}`;
    throw new CodegenError({ message, location: { file: folder } }, { cause: error });
  }
}

function sqlFilesBelow(folder: string, visited: Set<string>): string[] {
  // A link may lead back to a folder above.
  if (visited.size === visited.add(realpathSync(folder)).size) return [];
  const names = readdirSync(folder).filter((at) => !at.startsWith(".") && at !== "node_modules");
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    if (isFolder(path)) return sqlFilesBelow(path, visited).map((file) => `${name}/${file}`);
    return /\.(p|pg)?sql$/i.test(name) ? name : [];
  });
}
