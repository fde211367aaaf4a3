import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";

const server = process.env.CODEGEN_TEST_POSTGRES ?? "postgres://postgres@127.0.0.1:5432/postgres";
const shared = process.env.CODEGEN_TEST_SHARED ?? join(import.meta.dirname, "../../shared");

export async function query(url, ...scripts) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    let result;
    for (const script of scripts) result = await client.query(script);
    return result.rows;
  } finally {
    await client.end();
  }
}

export const serverVersion = async () =>
  (await query(server, "SHOW server_version"))[0].server_version.split(" ")[0];

/** One script for each statement: a transaction cannot hold the locks of 10,000 tables. */
export function syntheticScripts(tables) {
  const generator = join(import.meta.dirname, "synthetic-schema.mjs");
  const ddl = execFileSync(process.execPath, [generator, tables], { maxBuffer: 1 << 28 });
  return String(ddl).split(/(?<=;)\n(?=.)/);
}

/** Nothing where the corpus is missing. */
export function corpusScripts(name) {
  const file = join(shared, "corpus/postgres", `${name}.sql`);
  return existsSync(file) ? [readFileSync(file, "utf8")] : undefined;
}

/** A database that lives for as long as `use` runs. */
export async function withDatabase(scripts, use) {
  const name = `codegen_bench_${process.pid}_${Date.now()}`;
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  await query(server, `CREATE DATABASE ${name}`);
  try {
    // Without statistics, the planner's luck would decide the result.
    await query(url, "SET synchronous_commit = off", ...scripts, "VACUUM ANALYZE");
    return await use(url);
  } finally {
    await query(server, `DROP DATABASE ${name}`);
  }
}
