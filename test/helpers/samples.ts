// The small cases in test/cases, and the corpus of real schemas that is read in place.
import { existsSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  createDatabase,
  databaseOnServer,
  engines,
  serverOf,
  TestDatabase,
  testOn,
  type Engine,
  type Server,
} from "./databases";
import { postgresUrl, sharedFolder } from "./environment";
import { repository, runFolder, tempFolder, uniqueName } from "./folders";

export interface Sample {
  engine: Engine;
  name: string;
}

export const cases: Sample[] = engines.flatMap((engine) =>
  readdirSync(join(repository, "test/cases", engine)).map((file) => ({
    engine,
    name: file.replace(/\.sql$/, ""),
  })),
);

export const caseSql = ({ engine, name }: Sample) =>
  readFileSync(join(repository, "test/cases", engine, `${name}.sql`), "utf8");

export const caseDatabase = (sample: Sample) => createDatabase(sample.engine, caseSql(sample));

export const corpus: (Sample & { hasData: boolean })[] = [
  { engine: "postgres", name: "chinook", hasData: true },
  { engine: "postgres", name: "pagila", hasData: true },
  { engine: "postgres", name: "adventureworks", hasData: false },
  { engine: "postgres", name: "edfi", hasData: false },
  { engine: "mysql", name: "chinook", hasData: true },
  { engine: "mysql", name: "sakila", hasData: true },
  { engine: "sqlite", name: "chinook", hasData: true },
  { engine: "sqlite", name: "sakila", hasData: true },
  { engine: "sqlite", name: "northwind", hasData: true },
];

export const sharedPath = (...segments: string[]) => join(sharedFolder!, ...segments);
export const corpusFile = ({ engine, name }: Sample) => sharedPath("corpus", engine, `${name}.sql`);
export const testWithShared = sharedFolder ? test : test.skip;
export const testOnCorpus = (server: Server) => (sharedFolder ? testOn(server) : test.skip);

/** A copy that a test may write to. */
export function freshCorpusDatabase(
  sample: Sample,
  { keep = false, server = sample.engine as Server } = {},
) {
  const sql = readFileSync(corpusFile(sample), "utf8");
  const unsynced = "PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY;\n";
  return createDatabase(server, server === "sqlite" ? unsynced + sql : sql, { keep });
}

/** For reading only: tests share it, since loading is slow. */
export function corpusDatabase(sample: Sample, server: Server = sample.engine) {
  return server === "postgres18" || (server === "postgres" && postgresUrl)
    ? keptOnServer(sample, server)
    : keptForRun(sample, server);
}

async function keptForRun(sample: Sample, server: Server) {
  const { engine, name } = sample;
  // PGlite has only one session, which two workers cannot share.
  const owner = engine === "postgres" ? process.env.JEST_WORKER_ID : "all";
  const note = join(runFolder, `corpus-${server}-${name}-${owner}`);
  if (!existsSync(note)) {
    const { url } = await freshCorpusDatabase(sample, { keep: true, server });
    renameSync(join(tempFolder({ url }), "url"), note);
  }
  return new TestDatabase(engine, readFileSync(note, "utf8"));
}

/** As `codegen_corpus_*`, for later runs too. */
async function keptOnServer(sample: Sample, on: "postgres" | "postgres18") {
  const server = serverOf(on);
  const name = `codegen_corpus_${sample.name}_${statSync(corpusFile(sample)).size}`;
  const exists = async () =>
    (await server.query("SELECT FROM pg_database WHERE datname = $1", [name])).length > 0;
  if (!(await exists())) {
    // Renamed only once it is whole, so that no other worker sees half of it.
    const loading = uniqueName();
    await server.query(`CREATE DATABASE ${loading}`);
    await databaseOnServer(on, loading).run(readFileSync(corpusFile(sample), "utf8"));
    await server.query(`ALTER DATABASE ${loading} RENAME TO ${name}`).catch(async (error) => {
      if (!(await exists())) throw error;
    });
  }
  return databaseOnServer(on, name);
}
