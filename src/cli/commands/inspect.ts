import { readdirSync, statSync } from "node:fs";
import { Argument, Option } from "commander";
import type { Source } from "../../config/options";
import type { CommandDefinition } from "../command";
import { fileOperands } from "../file-operands";
import { modelFlags, reportFlags, targetFlag } from "../flags";

export const inspect: CommandDefinition = {
  name: "inspect",
  description: "show what would be generated, and why each name",
  argument: new Argument(
    "[sources...]",
    "a URL, a SQLite file, or YAML or SQL files (default: the config's source, or DATABASE_URL)",
  ),
  flags: [new Option("--json", "print JSON"), targetFlag(), ...modelFlags(), ...reportFlags()],
  examples: ["inspect shop.db --include orders", "inspect schema.yaml --json"],
  sourceOf,
  run: async (invocation, terminal) =>
    (await import("../inspect/run-inspect")).runInspect(invocation, terminal),
};

function sourceOf(paths: readonly string[]): Source | undefined {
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

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // A connection string need not be a legal path.
    return false;
  }
}
