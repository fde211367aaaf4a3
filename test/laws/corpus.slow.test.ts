// Every law on a few rows of each table. `npm run laws -- --corpus` also reads and saves all rows.
// An engine's two servers share the libraries. Creating Ed-Fi takes minutes, and is left to that command.
import { createDatabase, engineOf, isAvailable, servers } from "../helpers/databases";
import { sharedFolder } from "../helpers/environment";
import { corpusNames, loadCorpus, thin } from "./corpus";
import { Court, faultsIn, settings, type Ruling } from "./court";
import { halfOfLibraries, libraryNames } from "./libraries";
import { laws } from "./suite/job";

for (const [at, server] of servers.entries()) {
  const libraries = server === "sqlite" ? libraryNames : halfOfLibraries(at);
  const names = corpusNames[engineOf(server)];

  async function hear(some: string[], tried: readonly (typeof laws)[number][]) {
    const subjects = [];
    for (const name of some) {
      const database = await createDatabase(server);
      await loadCorpus(database, name);
      await thin(database);
      subjects.push({ database, setting: settings[at] });
    }
    const court = new Court(await createDatabase(server), tried, 900);
    const rulings = await court.hear(subjects, libraries).finally(() => court.close());
    return some.map((name, index) => [name, rulings[index]] as const);
  }

  (sharedFolder && isAvailable(server) ? describe : describe.skip)(server, () => {
    let rulings: Map<string, Ruling[]>;
    beforeAll(async () => {
      rulings = new Map([
        ...(await hear(
          names.filter((name) => name !== "edfi"),
          laws,
        )),
        ...(await hear(
          names.filter((name) => name === "edfi"),
          laws.filter((law) => law !== "Create"),
        )),
      ]);
    }, 1_800_000);

    test.each(names)("the laws hold for %s", (name) => {
      const exceptions = rulings.get(name)!.flatMap((ruling) => ruling.exceptions);
      expect(faultsIn(rulings.get(name)!)).toEqual([]);
      expect(exceptions.filter(({ kind }) => kind === "outOfReach")).toEqual([]);
    });
  });
}
