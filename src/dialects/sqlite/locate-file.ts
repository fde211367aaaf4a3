import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { CodegenError, quoted } from "../../support/problems";

/** The absolute path of an existing file, from a path or a `file:` or `sqlite:` URL. */
export function locateFile(connection: string, cwd: string): string {
  if (/^(.*:(\/\/\/?)?)?:memory:|[?&]mode=memory/.test(connection)) {
    throw new CodegenError({
      message: "An in-memory SQLite database has no tables to read.",
      hint: "Give the path of a file, or run SQL files with: codegen from-sql --dialect sqlite",
    });
  }
  const paths = pathsIn(connection);
  const file = paths.map((path) => resolve(cwd, path)).find((path) => existsSync(path));
  if (file !== undefined && statSync(file).isFile()) return file;
  if (file !== undefined) throw new CodegenError(`${quoted(file)} is not a file.`);
  // The text may be a mistyped URL, whose password would stand next to one of these marks.
  const shown = (paths[0] ?? "")
    .replace(/(?<=[?=]|[^]{2}:)[^]+/, "...")
    .replace(/[^\\/]+@/g, "...@");
  throw new CodegenError(`There is no SQLite file at ${quoted(resolve(cwd, shown))}.`);
}

function pathsIn(connection: string): string[] {
  const scheme =
    /^(?:jdbc:)?(?:sqlite3?(?:\+\w+)?:(?:file:)?|file:)(\/\/(?:localhost(?=\/))?)?/i.exec(
      connection,
    );
  if (!scheme) return [connection];
  const typed = connection.slice(scheme[0].length).replace(/\?.*/s, "");
  // A Windows drive follows a slash: file:///C:/data.
  const paths = [decoded(typed), typed].map((path) => path.replace(/^\/(?=[a-z]:[\\/])/i, ""));
  // sqlite:///a.db is absolute for most tools, and relative for SQLAlchemy and Django.
  const mayBeRelative = scheme[1] && !/file:/i.test(scheme[0]);
  return mayBeRelative ? [...paths, ...paths.map((path) => path.replace(/^\//, ""))] : paths;
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
