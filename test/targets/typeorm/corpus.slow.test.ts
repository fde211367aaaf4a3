import { corpus, corpusDatabase, testOnCorpus } from "../../helpers/samples";
import { checkValues, relationsOf, survey, typeOrmProject, versions } from "./harness";

for (const sample of corpus) {
  for (const version of versions) {
    testOnCorpus(sample.engine)(
      `TypeORM ${version} has no drift on ${sample.engine}/${sample.name}, and finds everything`,
      async () => {
        const database = await corpusDatabase(sample);
        const project = typeOrmProject(version, version === "1" ? "module" : "commonjs");
        const result = await project.generate({ source: { url: database.url }, target: "typeorm" });
        await project.compile();

        const [found] = await survey(project, [{ out: "generated", database }]);
        // The dumps leave their materialized views unpopulated, and nothing can read those.
        expect(found.failures.filter((text) => !text.endsWith("not been populated"))).toEqual([]);
        expect(found.drift).toEqual([]);
        expect(found.relations.sort()).toEqual(relationsOf(result).sort());
        expect(found.unsynchronized).toEqual([]);
        if (sample.hasData) expect(checkValues(result, found.rows)).toBeGreaterThan(3000);
      },
    );
  }
}
