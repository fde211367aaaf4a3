import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase, engines, testOn, type Engine } from "../../helpers/databases";
import { everyType } from "../../helpers/every-type";
import { cases, caseSql } from "../../helpers/samples";
import { MikroProject, versions, type Version } from "./mikro-project";

const scripts = (engine: Engine): Record<string, string> => ({
  ...Object.fromEntries(
    cases.filter((it) => it.engine === engine).map((it) => [it.name, caseSql(it)]),
  ),
  "every-type": everyType[engine],
  odd: readFileSync(join(__dirname, "odd", `${engine}.sql`), "utf8"),
});

/** The statements that no mapping avoids, as docs/targets/mikro-orm.md lists them. */
const addsKey = expect.stringMatching(/^alter table .every_type. add primary key/);
const rebuilds = (table: string) =>
  ["create table", "insert into", "drop table", "alter table"].map((verb) =>
    expect.stringMatching(`^${verb} .${table}`),
  );
const unavoidable: Record<Engine, Record<Version, Record<string, unknown[]>>> = {
  postgres: {
    7: { "every-type": [addsKey] },
    6: {
      // The server names these copies, and newer ones put an underscore before the number.
      "partitioned-table": [1, 2].map((n) =>
        expect.stringMatching(
          `^alter table "alerts" drop constraint "alerts_tide_id_zone_fkey_?${n}"$`,
        ),
      ),
    },
  },
  mysql: { 7: { "every-type": [addsKey] }, 6: {} },
  sqlite: {
    7: { "table-without-primary-key": [...rebuilds("creaks"), ...rebuilds("passes")] },
    6: {},
  },
};

/** The reads that are not made here, since each has a failing test in faults.slow.test.ts. */
const testedApart = (engine: Engine, version: Version): Record<string, string[]> =>
  ({
    postgres: {
      "every-type": ["EveryType[0].colAu"],
      odd: ["Offering.toJSON", "Section.toJSON"],
    },
    mysql: { "every-type": ["EveryType[0].colAz"], odd: ["Article.remarks (joined)"] },
    sqlite: {
      "reserved-words": ["Class[0].proto", ...(version === 7 ? ["Import.classes (joined)"] : [])],
    },
  })[engine];

for (const version of versions) {
  for (const engine of engines) {
    testOn(engine)(
      `MikroORM ${version} compiles, loads and keeps the cases of ${engine}`,
      async () => {
        const project = new MikroProject(version);
        for (const [name, sql] of Object.entries(scripts(engine))) {
          const omit = testedApart(engine, version)[name];
          await project.add(await createDatabase(engine, sql), name, {}, { omit });
        }
        if (engine === "postgres") {
          const database = await createDatabase(engine, scripts(engine)["fk-to-excluded-table"]);
          await project.add(database, "filtered", { exclude: ["vaults"] });
        }
        const probes = Object.entries(await project.probeAll());

        const faults = probes.flatMap(([name, probe]) =>
          probe.faults.map((it) => `${name}: ${it}`),
        );
        const drift = probes.flatMap(([name, probe]) =>
          probe.drift?.length ? [[name, probe.drift]] : [],
        );
        expect({ faults, drift: Object.fromEntries(drift) }).toEqual({
          faults: [],
          drift: unavoidable[engine][version],
        });
        expect(probes.reduce((sum, [, probe]) => sum + probe.values, 0)).toBeGreaterThan(100);
      },
    );
  }
}
