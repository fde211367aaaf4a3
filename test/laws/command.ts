import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { postgresUrl } from "../helpers/environment";
import { engineOf, isAvailable, newDatabase, servers, type Server } from "../helpers/test-database";
import { corpusNames, loadCorpus, thin } from "./corpus";
import { Court, faultsIn, settings, type Ruling } from "./court";
import { Bench, randomSchema, shrink, sweptSchemas, type Script } from "./hearings";
import { libraryNames, type LibraryName } from "./libraries";
import { samplesFor, sampleSql } from "./samples";
import { laws } from "./suite/job";
import { Tally } from "./tally";

const usage = `npm run laws -- [options] [script.sql ...]

Tries the laws on random schemas, or else on the scripts.

  --schemas <n>     how many on each server (20)
  --seed <n>        of the first; the others count up from it (random)
  --seeds <list>    these seeds only
                    A negative seed, as in --seed=-500, gives a schema with far more of what is rare.
  --sweep           each odd name and each type of key in every place of a few related tables instead
                    Any eight seeds in a row have every way of relating tables, and each type alone.
  --samples         the tests' own scripts instead
  --corpus          the real schemas instead, with all their rows
  --server <list>   ${servers.join(", ")} (all that are there)
  --library <list>  ${libraryNames.join(", ")} (all)
  --law <list>      ${laws.join(", ")} (all)
  --shrink <s>      seconds for making each server's first failing schema smaller (120)
  --print           prints each random schema that fails as it is
  --exceptions      lists where a law was let off, too

CODEGEN_TEST_SQL=1 prints each statement, and CODEGEN_TEST_STACK=1 each error's stack.
CODEGEN_TEST_KEEP=1 keeps the databases, and the code under test/toolchains/*/.work.`;

const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
const options = {
  schemas: text,
  seed: text,
  seeds: text,
  server: text,
  library: text,
  law: text,
  shrink: text,
  corpus: flag,
  samples: flag,
  sweep: flag,
  print: flag,
  exceptions: flag,
  help: flag,
};

function chosen<T extends string>(given: string | undefined, all: readonly T[]) {
  const unknown = given?.split(",").find((name) => !all.includes(name as T));
  if (unknown) throw new Error(`"${unknown}" is none of ${all.join(", ")}`);
  return all.filter((name) => given?.split(",").includes(name) ?? true);
}

export async function main(args: string[]) {
  const { values, positionals: files } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) return (console.log(usage), 0);
  const isThere = (server: Server) =>
    server === "postgres" ? Boolean(postgresUrl) : isAvailable(server);
  const libraries = chosen<LibraryName>(values.library, libraryNames);
  const first = Number(values.seed ?? Math.floor(Math.random() * 1e9));
  const seeds =
    values.seeds?.split(",").map(Number) ??
    Array.from({ length: Number(values.schemas ?? 20) }, (_, at) => first + at);
  let failures = 0;

  for (const server of chosen(values.server, servers)) {
    if (!isThere(server)) {
      if (values.server) throw new Error(`No variable names a server for ${server}.`);
      continue;
    }
    const tally = new Tally();
    const report = (name: string, rulings: Ruling[]) => {
      rulings.forEach((ruling) => tally.add(ruling));
      const faults = faultsIn(rulings);
      const excepted = values.exceptions
        ? faultsIn(rulings.map((at) => ({ ...at, faults: at.exceptions })))
        : [];
      if (faults.length + excepted.length > 0) console.log(`\n${server}, ${name}:`);
      for (const line of [...faults, ...excepted.map((at) => `(exception) ${at}`)])
        console.log(`  ${line.replaceAll("\n", "\n      ")}`);
      failures += Math.sign(faults.length);
    };
    const scratch = await newDatabase(server);
    const court = new Court(scratch, chosen(values.law, laws));
    const bench = new Bench(court, () => newDatabase(server));

    const hearAll = async (scripts: Script[]) => {
      const heard: Ruling[] = [];
      for (let start = 0; start < scripts.length; start += 20) {
        const batch = scripts.slice(start, start + 20);
        for (const [at, rulings] of (await bench.hear(batch, libraries)).entries()) {
          const { name, sql, setting } = batch[at];
          report(
            `${name} (${setting.timeZone}${setting.isExact ? ", exact driver" : ""})`,
            rulings,
          );
          const broken = rulings.find(({ faults }) => faults.length > 0);
          if (broken) heard[start + at] = broken;
          if (broken && values.print) console.log(sql);
        }
      }
      return heard;
    };

    const written = settings.slice(0, 2).flatMap((setting) => [
      ...files.map((name) => ({ name, sql: readFileSync(name, "utf8"), setting })),
      ...(values.samples ? samplesFor(server) : []).map((name) => ({
        name,
        sql: sampleSql(name),
        setting,
      })),
    ]);
    const scripts = values.sweep ? sweptSchemas(server, Math.abs(first)) : written;

    if (values.corpus) await hearCorpus(server, libraries, chosen(values.law, laws), report);
    else if (scripts.length > 0) await hearAll(scripts);
    else {
      const broken = await hearAll(seeds.map((seed) => randomSchema(server, seed)));
      const at = broken.findIndex(Boolean);
      const seconds = Number(values.shrink ?? 120);
      if (at >= 0 && seconds > 0) {
        const { sql, ruling } = await shrink(bench, server, seeds[at], broken[at], seconds);
        console.log(
          `\n${server}, the smallest form of seed ${seeds[at]}:\n${sql}\n${faultsIn([ruling]).join("\n")}`,
        );
      }
    }
    court.close();
    const range =
      values.corpus || scripts.length > 0 || values.seeds
        ? ""
        : `, seeds ${first} to ${seeds.at(-1)}`;
    console.log(`\n${server}${range}`);
    console.table(tally.rows);
  }
  return failures > 0 ? 1 : 0;
}

/** Read and Rest on every row, and then each law on a few rows of each table. */
async function hearCorpus(
  server: Server,
  libraries: LibraryName[],
  wanted: (typeof laws)[number][],
  report: (name: string, rulings: Ruling[]) => void,
) {
  const scratch = await newDatabase(server);
  const whole = new Court(
    scratch,
    wanted.filter((law) => law === "Read" || law === "Rest"),
    3600,
  );
  const thinned = new Court(scratch, wanted, 3600);
  for (const name of corpusNames[engineOf(server)]) {
    const database = await newDatabase(server);
    await loadCorpus(database, name);
    const [plain, exact] = settings.map((setting) => ({ database, setting }));
    if (whole.laws.length > 0)
      report(`${name}, all rows`, (await whole.hear([exact], libraries))[0]);
    await thin(database);
    report(name, (await thinned.hear([plain], libraries))[0]);
  }
  for (const court of [whole, thinned]) court.close();
}
