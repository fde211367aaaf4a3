// Each contender is a name, and a function that prepares one run and measures it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { query } from "./databases.mjs";
import { runProcess } from "./measure.mjs";

const here = (path) => join(import.meta.dirname, path);
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

export async function peers(url, work) {
  const { hostname, port, pathname, username, password } = new URL(url);
  const owners =
    "SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^(pg_|information_)'";
  const schemas = (await query(url, owners)).map((row) => row.schemaname);
  const out = join(work, "peer");
  const commands = {
    "typeorm-model-generator": [
      here("node_modules/typeorm-model-generator/bin/typeorm-model-generator"),
      ...["-e", "postgres", "-h", hostname, "-p", port || "5432", "-d", pathname.slice(1)],
      ...["-u", username, "-x", password || "unused", "-s", schemas.join(), "-o", out],
    ],
    "MikroORM's generator": [here("mikro-orm-generator.mjs"), url, out],
    "kysely-codegen": [
      here("node_modules/kysely-codegen/dist/cli/bin.js"),
      ...["--dialect", "postgres", "--url", url, "--out-file", join(out, "db.ts")],
    ],
  };
  return Object.entries(commands).map(([name, args]) => ({
    name,
    run: () => (remove(out), runProcess(args, { cwd: work })),
  }));
}

/** `source` is the start of a command, such as `["from-db", url]`. */
export function codegen(source, target, work) {
  const [out, cache] = [join(work, target), join(work, `${target}-cache`)];
  const run = (...flags) =>
    runProcess([here("../dist/cli/main.js"), ...source, "-t", target, "-o", out, ...flags], {
      cwd: work,
      env: { CODEGEN_CACHE: cache },
    });
  return { run, cold: () => (remove(out), remove(cache), run()) };
}

/** In the order of a project's life, as each run starts from what the one before it left. */
export async function lifeOf(target, url, work) {
  const { run, cold } = codegen(["from-db", url], target, work);
  const [{ name: table }] = await query(
    url,
    `SELECT attrelid::regclass::text AS name FROM pg_attribute JOIN pg_stat_user_tables ON relid = attrelid
     WHERE attnum = 6 ORDER BY 1 LIMIT 1`,
  );
  const addColumn = async (round) => {
    await query(url, `ALTER TABLE ${table} ADD "added ${target} ${round}" text`);
    const sample = run();
    return { ...sample, note: /\d+ written/.exec(sample.text)?.[0] };
  };
  return [
    { name: `Cold, ${target}`, run: cold },
    { name: `Nothing changed, ${target}`, run: () => run() },
    { name: `--check, ${target}`, run: () => run("--check") },
    { name: `One column added, ${target}`, run: addColumn },
  ];
}
