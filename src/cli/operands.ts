import { readdirSync } from "node:fs";
import type { Source } from "../config/options";
import { CodegenError } from "../support/problems";
import { isFolder } from "../support/read-text";
import { mayHoldSecret } from "./secrets";

/** Refuses a connection string before an error about a missing file can print it. */
export function fileOperands(paths: readonly string[]): readonly string[] {
  const isConnection = (path: string): boolean =>
    path.includes("://") || (mayHoldSecret(path) && !/\.(ya?ml|json|sql)$/i.test(path));
  if (!paths.some(isConnection)) return paths;
  throw new CodegenError({
    message: "A connection string was given where files are expected.",
    hint: "`codegen from-db` and `codegen inspect` read one database.",
  });
}

/** What `inspect` takes its operands for, as it reads every kind of source. */
export function guessSource(paths: readonly string[]): Source | undefined {
  const [first] = paths;
  if (first === undefined) return undefined;
  if (paths.length > 1) fileOperands(paths);
  if (first.includes("://")) return { url: first };
  if (isFolder(first)) {
    const names = readdirSync(first, { recursive: true, encoding: "utf8" });
    return names.some(isSql) && !names.some((name) => /\.ya?ml$/i.test(name))
      ? { sql: paths }
      : { yaml: paths };
  }
  if (isSql(first)) return { sql: paths };
  return /\.(ya?ml|json)$/i.test(first) || paths.length > 1 ? { yaml: paths } : { url: first };
}

function isSql(path: string): boolean {
  return /\.sql$/i.test(path);
}
