import fc from "fast-check";
import { emptied, type Server, type TestDatabase } from "../helpers/test-database";
import { settings, type Court, type Ruling } from "./court";
import type { LibraryName } from "./libraries";
import { randomScript, sweep } from "./random";
import type { Setting } from "./suite/job";

export interface Script {
  name: string;
  sql: string;
  setting: Setting;
  libraries?: readonly LibraryName[];
}

/** Databases that are used again for each batch of scripts. */
export class Bench {
  readonly #databases: TestDatabase[] = [];

  constructor(
    readonly court: Court,
    readonly newDatabase: () => Promise<TestDatabase>,
  ) {}

  async hear(scripts: Script[], libraries?: readonly LibraryName[]): Promise<Ruling[][]> {
    const subjects = [];
    for (const [at, { name, sql, ...subject }] of scripts.entries()) {
      const database = this.#databases[at]
        ? await emptied(this.#databases[at])
        : await this.newDatabase();
      this.#databases[at] = database;
      await database.run(sql).catch((error) => {
        throw new Error(`${name} does not run: ${error.message}`);
      });
      subjects.push({ database, ...subject });
    }
    return this.court.hear(subjects, libraries);
  }
}

const oneRun = (seed: number) => ({ seed, numRuns: 1, unbiased: true });

/** A negative seed gives an odd schema, which has far more of what is rare. */
const scriptsFor = (server: Server, seed: number) => randomScript(server, seed < 0);

export function randomSchema(server: Server, seed: number): Script {
  const [sql] = fc.sample(scriptsFor(server, seed), oneRun(seed));
  return { name: `seed ${seed}`, sql, setting: settings.at(seed % settings.length)! };
}

export const sweptSchemas = (server: Server, seed: number): Script[] =>
  sweep(server, seed).map((sql, at) => ({
    name: `sweep ${seed}, script ${at}`,
    sql,
    setting: settings[(seed + at) % settings.length],
  }));

/** The smallest script that still breaks the law that `ruling` found broken first. */
export async function shrink(
  bench: Bench,
  server: Server,
  seed: number,
  ruling: Ruling,
  seconds: number,
) {
  const first = randomSchema(server, seed);
  const kind = kindOf(ruling.faults[0]);
  const heard = new Map([[first.sql, ruling]]);
  const deadline = Date.now() + seconds * 1000;
  const holds = async (sql: string) => {
    if (!heard.has(sql) && Date.now() > deadline) return true;
    if (!heard.has(sql))
      heard.set(sql, (await bench.hear([{ ...first, sql }], [ruling.library]))[0][0]);
    return !heard.get(sql)!.faults.some((fault) => kindOf(fault) === kind);
  };
  const { counterexample } = await fc.check(
    fc.asyncProperty(scriptsFor(server, seed), holds),
    oneRun(seed),
  );
  const [sql] = counterexample!;
  return { sql, ruling: heard.get(sql)! };
}

/** What stays the same in a fault while names and values shrink. */
const kindOf = ({ law, text }: Ruling["faults"][number]) => `${law} ${text.includes("throws")}`;
