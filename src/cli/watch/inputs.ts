import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as api from "../../index";
import { isCode } from "../../config/find-config";
import type { Source } from "../../config/options";
import { readText } from "../../support/read-text";
import type { PlannedJob } from "../plan";

const importedSpecifier = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The files and folders that a job reads, as absolute paths. */
export function inputsOf(job: PlannedJob): string[] {
  const source = sourceOf(job);
  const schemas = !source ? [] : "yaml" in source ? source.yaml : "sql" in source ? source.sql : [];
  const templates = job.options.templates?.map(({ template }) => template) ?? [];
  return [schemas, templates].flat().map((path) => resolve(job.options.cwd, path));
}

export function isPolled(job: PlannedJob): boolean {
  return "url" in (sourceOf(job) ?? {});
}

/** A job without a usable source says so when it runs, and only a new config can mend it. */
function sourceOf(job: PlannedJob): Source | undefined {
  try {
    return job.source();
  } catch {
    return undefined;
  }
}

/** Reads imports from the text, because a config that fails to load must be watched too. */
export async function withImports(files: readonly string[]): Promise<string[]> {
  const found = new Set(files);
  for (const file of found) {
    if (!isCode(file) || !existsSync(file)) continue;
    const loader = (await import("../../config/import-config")).loaderFor(file, api);
    for (const [, specifier = ""] of textOf(file).matchAll(importedSpecifier)) {
      const url = loader.esmResolve(specifier, { parentURL: pathToFileURL(file), try: true });
      if (url?.startsWith("file:") && !url.includes("/node_modules/")) {
        found.add(fileURLToPath(url));
      } else if (!url && specifier.startsWith(".")) {
        const missing = resolve(dirname(file), specifier);
        found.add(missing).add(`${missing.replace(/\.[jt]s$/, "")}.ts`);
      }
    }
  }
  return [...found];
}

/** Loading the config reports what is wrong with a file. */
function textOf(file: string): string {
  try {
    return readText(file, ".");
  } catch {
    return "";
  }
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function nearestFolder(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}
