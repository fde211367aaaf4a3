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
  const candidates = pathsIn(connection).map((path) => resolve(cwd, path));
  const file = candidates.find((path) => existsSync(path));
  if (file !== undefined && statSync(file).isFile()) return file;
  // What follows a `?` may be a key.
  const shown = quoted((file ?? candidates[0] ?? "").replace(/\?.*/s, ""));
  throw new CodegenError(
    file === undefined ? `There is no SQLite file at ${shown}.` : `${shown} is not a file.`,
  );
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
