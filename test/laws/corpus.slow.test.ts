// Every law on a few rows of each table. `npm run laws -- --corpus` also reads and saves all rows.
// Ed-Fi takes minutes, so here its two servers share the libraries, and none creates it.
import { createDatabase, engineOf, isAvailable, servers } from "../helpers/databases";
import { sharedFolder } from "../helpers/environment";
import { corpusNames, loadCorpus, thin } from "./corpus";
import { Court, faultsIn, settings } from "./court";
import { libraryNames } from "./libraries";
import { laws } from "./suite/job";

for (const [at, server] of servers.entries()) {
  for (const name of corpusNames[engineOf(server)]) {
    (sharedFolder && isAvailable(server) ? test : test.skip)(
      `the laws hold for ${name} on ${server}`,
      async () => {
        const database = await createDatabase(server);
        await loadCorpus(database, name);
        await thin(database);
        const isLarge = name === "edfi";
        const tried = laws.filter((law) => law !== "Create" || !isLarge);
        const court = new Court(await createDatabase(server), tried, 900);
        const libraries = libraryNames.filter(
          (library, index) => !isLarge || (library !== "sql" && index % 2 !== at % 2),
        );
        const hearing = court.hear([{ database, setting: settings[at] }], libraries);
        const [rulings] = await hearing.finally(() => court.close());
        expect(faultsIn(rulings)).toEqual([]);
        expect(
          rulings.flatMap(({ exceptions }) =>
            exceptions.filter(({ kind }) => kind === "outOfReach"),
          ),
        ).toEqual([]);
      },
      1_800_000,
    );
  }
}
