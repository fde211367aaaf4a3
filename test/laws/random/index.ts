import type fc from "fast-check";
import { mysql } from "./mysql/engine";
import { plans } from "./plan";
import { postgres } from "./postgres/engine";
import { Scripts } from "./shrink";
import { sqlite } from "./sqlite/engine";
import { sweepScripts } from "./sweep";
import { resolve } from "./tables";

const engines = {
  postgres: postgres(15),
  postgres18: postgres(18),
  mysql: mysql("mariadb"),
  mysql8: mysql("mysql"),
  sqlite,
};

/** Scripts of native DDL and INSERTs, each of which runs as one query in an empty database. */
export function randomScript(server: keyof typeof engines, isOdd = false): fc.Arbitrary<string> {
  const engine = engines[server];
  return new Scripts(
    plans(isOdd),
    (plan) => `${engine.statements(resolve(plan, engine)).join(";\n")};\n`,
  );
}

export const sweep = (server: keyof typeof engines, seed: number) =>
  sweepScripts(engines[server], seed);
