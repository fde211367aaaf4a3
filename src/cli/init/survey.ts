import { existsSync, readdirSync } from "node:fs";
import { Environment } from "../../config/environment";
import { readManifest } from "../../config/package-manifest";
import type { TargetName } from "../../config/target-options";
import { compareText } from "../../support/collections";
import { defaultDatabase } from "../invocation";

/** What the project in the working directory suggests for its config. */
export interface Survey {
  readonly source?: Readonly<Record<string, string>>;
  readonly target: TargetName;
  /** Whether MikroORM is at version 6, for which the code differs. */
  readonly isMikroOrm6: boolean;
  readonly out: string;
  readonly extension: "ts" | "js" | "cjs";
}

const targetsByPackage: readonly (readonly [string, TargetName])[] = [
  ["typeorm", "typeorm"],
  ["@mikro-orm/core", "mikro-orm"],
  ["kysely", "kysely"],
];
const schemaFiles = ["schema.yaml", "schema.yml", "db/schema.yaml", "db/schema.yml"];

export async function surveyProject(): Promise<Survey> {
  const { type, dependencies, devDependencies } = readManifest(".");
  const versions = { ...dependencies, ...devDependencies };
  const uses = (name: string): boolean => name in versions;
  const isTyped = uses("typescript") || existsSync("tsconfig.json");
  return {
    source: await findSource(),
    target: targetsByPackage.find(([name]) => uses(name))?.[1] ?? "classes",
    isMikroOrm6: /^[\^~=v]*6\b/.test(versions["@mikro-orm/core"] ?? ""),
    out: existsSync("src") ? "src/generated" : "generated",
    extension: isTyped ? "ts" : type === "module" ? "js" : "cjs",
  };
}

async function findSource(): Promise<Survey["source"]> {
  await new Environment().load(".env");
  if (process.env.DATABASE_URL) return defaultDatabase;
  const yaml = schemaFiles.find((file) => existsSync(file));
  if (yaml) return { yaml };
  const url = readdirSync(".")
    .sort(compareText)
    .find((name) => /\.(db|sqlite3?)$/i.test(name));
  return url ? { url } : undefined;
}
