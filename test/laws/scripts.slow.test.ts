// Every law on the samples and on a few fixed seeds. `npm run laws` tries as many fresh ones as asked.
import {
  createDatabase,
  describeOn,
  isAvailable,
  servers,
  type Server,
} from "../helpers/databases";
import { Court, faultsIn, settings, type Ruling } from "./court";
import { Bench, randomSchema, type Script } from "./hearings";
import { halfOfLibraries } from "./libraries";
import { samplesFor, sampleSql } from "./samples";

/** Where an engine's two servers both take a sample, they share the libraries. */
function scriptsFor(server: Server, offset: number): Script[] {
  const elsewhere = servers
    .filter((other) => other !== server && isAvailable(other))
    .flatMap(samplesFor);
  const samples = samplesFor(server).map((name, at) => ({
    name,
    sql: sampleSql(name),
    setting: settings[(at + offset) % settings.length],
    libraries: elsewhere.includes(name) ? halfOfLibraries(offset) : undefined,
  }));
  return [...samples, ...[1, 2, 3, 4].map((seed) => randomSchema(server, offset * 10 + seed))];
}

for (const [offset, server] of servers.entries()) {
  describeOn(server)(server, () => {
    const scripts = scriptsFor(server, offset);
    let rulings: Ruling[][];
    beforeAll(async () => {
      const court = new Court(await createDatabase(server));
      const bench = new Bench(court, () => createDatabase(server));
      rulings = await bench.hear(scripts).finally(() => court.close());
    }, 1_800_000);

    test.each(scripts.map(({ name }, at) => [name, at] as const))("%s", (_, at) => {
      expect(faultsIn(rulings[at])).toEqual([]);
      expect(rulings[at].filter(({ trials }) => Object.keys(trials).length === 0)).toEqual([]);
    });
  });
}
