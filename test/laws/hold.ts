import { createDatabase, describeOn, type Server } from "../helpers/databases";
import { Court, faultsIn, type Ruling } from "./court";
import { Bench, type Script } from "./hearings";

/** A test for each script, that every law holds on it with every library. */
export function lawsHoldOn(server: Server, scripts: Script[]) {
  describeOn(server)(server, () => {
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
