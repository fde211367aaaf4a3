import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { CodegenError, messageOf } from "../support/problems";
import { readManifest } from "./package-manifest";

/** Node needs `.js` in an ES module. Jest, ts-node and some bundlers find no `.ts` file by it. */
export function detectImportExtension(out: string): ".js" | ".ts" | "none" {
  const options = tsconfigFor(join(out, "index.ts"))?.config.compilerOptions;
  if (!options) return ".js";
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return ".ts";
  if (options.moduleResolution === "bundler" || options.module === "commonjs") return "none";
  const root = packageFolderOf(out);
  const leavesItOpen = !root || (options.module ?? options.moduleResolution) === undefined;
  return leavesItOpen || readManifest(root).type === "module" ? ".js" : "none";
}

/** A tsconfig that only lists `references` hands the file to the one that includes it. */
function tsconfigFor(file: string): TsConfigResult | undefined {
  const path = findTsconfig(dirname(file));
  if (!path) return undefined;
  const nearest = readTsconfig(path);
  if (!nearest.config.references || createFilesMatcher(nearest)(file)) return nearest;
  const referenced = nearest.config.references
    .map((reference) => resolve(dirname(path), reference.path))
    .map((place) => (place.endsWith(".json") ? place : join(place, "tsconfig.json")))
    .filter((place) => existsSync(place));
  return referenced.map(readTsconfig).find((other) => createFilesMatcher(other)(file)) ?? nearest;
}

function readTsconfig(path: string): TsConfigResult {
  try {
    return { path, config: parseTsconfig(path) };
  } catch (error) {
    const message = `cannot tell how imports should end: ${messageOf(error)}`;
    const hint = "Mend the file, or set `importExtension` or --import-extension.";
    throw new CodegenError({ message, hint, location: { file: path } }, { cause: error });
  }
}

function packageFolderOf(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : packageFolderOf(dirname(folder));
}
