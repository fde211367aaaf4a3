import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase, describeOn, engines, type TestDatabase } from "../../helpers/databases";
import { caseSql, cases } from "../../helpers/samples";
import { checkValues, relationsOf, survey, typeOrmProject, versions } from "./harness";

// Tables that TypeORM cannot read or declare.
const inexpressible = {
  postgres: ["odd: keyless"],
  mysql: ["digits-spaces-and-dots: lap.split times"],
  sqlite: [
    "fk-to-missing-table: parcels",
    "table-without-primary-key: passes",
    "table-without-primary-key: creaks",
  ],
};

for (const engine of engines) {
  describeOn(engine)(engine, () => {
    const jobs: { out: string; database: TestDatabase }[] = [];
    beforeAll(async () => {
      const odd = readFileSync(join(__dirname, "odd", `${engine}.sql`), "utf8");
      jobs.push({ out: "odd", database: await createDatabase(engine, odd) });
      for (const sample of cases.filter((candidate) => candidate.engine === engine))
        jobs.push({ out: sample.name, database: await createDatabase(engine, caseSql(sample)) });
    });

    test.each(versions)(
      "TypeORM %s has no drift on any case, and finds everything",
      async (version) => {
        const project = typeOrmProject(
          version,
          version === "1" ? "commonjs" : "module",
          version !== "1",
        );
        const results = [];
        for (const { out, database } of jobs)
          results.push(
            await project.generate({ source: { url: database.url }, target: "typeorm", out }),
          );
        await project.compile();

        const surveys = await survey(project, jobs);
        const listed = (key: "drift" | "failures" | "unsynchronized") =>
          surveys.flatMap((found, at) => found[key].map((text) => `${jobs[at].out}: ${text}`));
        expect({
          failures: listed("failures"),
          drift: listed("drift"),
          off: listed("unsynchronized"),
        }).toEqual({ failures: [], drift: [], off: inexpressible[engine] });
        for (const [at, result] of results.entries()) {
          expect(surveys[at].relations.sort()).toEqual(relationsOf(result).sort());
          checkValues(result, surveys[at].rows);
        }
      },
    );
  });
}
