// Builds a SQLite database, generates from it and from YAML, and runs use-classes.ts.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { createJiti } from "jiti";

process.chdir(join(import.meta.dirname, ".."));
const database = "examples/output/library.db";
mkdirSync("examples/output", { recursive: true });
rmSync(database, { force: true });
new Database(database).exec(readFileSync("examples/library.sql", "utf8")).close();

function codegen(...args) {
  console.log(`$ codegen ${args.join(" ")}`);
  execFileSync(process.execPath, ["dist/cli/main.js", ...args], { stdio: "inherit" });
}

codegen("from-db", database, "--out", "examples/output/library");
codegen("from-yaml", "schemas/shop.yaml", "--out", "examples/output/shop");

console.log("\nexamples/use-classes.ts:");
await createJiti(import.meta.url, { fsCache: false }).import("./use-classes.ts");
