import { createRequire } from "node:module";
import { join } from "node:path";
import type { Extension, PGlite } from "@electric-sql/pglite";
import { own } from "../../../support/collections";
import { CodegenError, codeOf, messageOf } from "../../../support/problems";
import type { Script } from "../statement";

const pglite = "@electric-sql/pglite";

/** An empty database in memory, with those extensions at hand that the scripts create. */
export async function openPglite(scripts: readonly Script[], cwd: string): Promise<PGlite> {
  try {
    const library = load(pglite, cwd) as { PGlite: typeof PGlite } | undefined;
    const options = {
      extensions: extensionsFor(scripts, cwd),
      postgresqlconf: settingsFor(scripts),
    };
    if (library) return await library.PGlite.create(options);
  } catch (error) {
    throw new CodegenError(`PGlite did not start: ${messageOf(error)}`, { cause: error });
  }
  throw new CodegenError({
    message: `SQL files for PostgreSQL are run in PGlite, and ${pglite} is not installed.`,
    hint: `Install it with: npm install --save-dev ${pglite}`,
  });
}

/** A transaction holds a lock on each object that it creates. The default ends near 1,600 tables. */
function settingsFor(scripts: readonly Script[]): string[] {
  const longest = scripts.reduce((most, script) => Math.max(most, script.length), 0);
  const locks = Math.min(128 + Math.ceil(longest / 4), 4096);
  return [`max_locks_per_transaction = ${locks}`];
}

const createExtension = /\bcreate\s+extension\s+(?:if\s+not\s+exists\s+)?"?([\w-]+)/gi;
const requirements = { earthdistance: ["cube"] };

function extensionsFor(scripts: readonly Script[], cwd: string): Record<string, Extension> {
  const names = scripts
    .flat()
    .flatMap(({ sql }) => [...sql.matchAll(createExtension)])
    .map(([, name = ""]) => name.toLowerCase().replaceAll("-", "_"))
    .flatMap((name) => [...(own(requirements, name) ?? []), name]);
  return Object.fromEntries(
    [...new Set(names)].flatMap((name) => {
      // Beside those of contrib, older versions hold some that have since got a package each.
      const modules = [`${pglite}/contrib/${name}`, packageOf(name), `${pglite}/${name}`];
      const found = modules.map((module) => own(load(module, cwd), name)).find(Boolean);
      return found ? [[name, found as Extension]] : [];
    }),
  );
}

function packageOf(extension: string): string {
  return `${pglite}-${extension === "vector" ? "pgvector" : extension}`;
}

/** Looks in the user's project too, since this package may be linked or installed globally. */
function load(module: string, cwd: string): Record<string, unknown> | undefined {
  for (const origin of [__filename, join(cwd, "package.json")]) {
    try {
      return createRequire(origin)(module) as Record<string, unknown>;
    } catch (error) {
      if (!/^(MODULE_NOT_FOUND|ERR_PACKAGE_PATH_NOT_EXPORTED)$/.test(codeOf(error) ?? "")) {
        throw error;
      }
    }
  }
  return undefined;
}
