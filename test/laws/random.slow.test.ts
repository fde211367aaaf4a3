// A few fixed seeds. `npm run laws` tries as many fresh ones as asked.
import { servers } from "../helpers/databases";
import { randomSchema } from "./hearings";
import { lawsHoldOn } from "./hold";

for (const [at, server] of servers.entries()) {
  const seeds = [1, 2, 3, 4].map((seed) => at * 10 + seed);
  lawsHoldOn(
    server,
    seeds.map((seed) => randomSchema(server, seed)),
  );
}
