import { isAbsolute, relative, resolve } from "node:path";
import type { OutputConfig } from "../config/config";
import type { Source } from "../config/options";
import { compact } from "../support/collections";
import type { Flags } from "./flags";

// A path on the command line starts at the working directory, and one in a config at `cwd`.

export function optionsFromFlags(flags: Flags, cwd: string): OutputConfig {
  const infer = compact({ relations: flags.inferRelations, inheritance: flags.inferInheritance });
  return {
    out: flags.out === undefined ? undefined : rebase(flags.out, cwd),
    target: flags.target ?? (flags.template && "template"),
    dialect: flags.dialect,
    schemas: flags.schema,
    include: flags.include,
    exclude: flags.exclude,
    naming: flags.naming,
    infer: Object.keys(infer).length > 0 ? infer : undefined,
    templates: flags.template?.map((path) => ({ template: rebase(path, cwd) })),
    header: flags.header,
    importExtension: flags.importExtension,
    format: flags.format,
  };
}

/** A database keeps the working directory instead, as only its dialect can find the paths in a URL. */
export function rebaseSource(source: Source, cwd: string): Source {
  const rebaseAll = (paths: string | readonly string[]): string[] =>
    [paths].flat().map((path) => rebase(path, cwd));
  if ("yaml" in source) return { yaml: rebaseAll(source.yaml) };
  return "sql" in source ? { sql: rebaseAll(source.sql) } : source;
}

function rebase(path: string, cwd: string): string {
  return isAbsolute(path) ? path : relative(cwd, resolve(path)) || ".";
}
