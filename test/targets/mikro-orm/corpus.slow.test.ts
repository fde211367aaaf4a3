import { corpus, corpusDatabase, testOnCorpus } from "../../helpers/samples";
import { MikroProject, versions } from "./mikro-project";

/** What version 7 proposes without the generated `schemaGenerator` options. */
const onlyOptionsKeep = /^(drop (trigger|function|procedure)|(drop|create) view)/;

for (const version of versions) {
  for (const sample of corpus) {
    testOnCorpus(sample.engine)(
      `MikroORM ${version} loads ${sample.engine}/${sample.name}, and proposes nothing`,
      async () => {
        const project = new MikroProject(version);
        await project.add(await corpusDatabase(sample), "generated", {}, { isSmall: false });
        const { generated: probe } = await project.probeAll();
        const others = probe.withoutOptions?.filter(
          (sql) => version === 6 || !onlyOptionsKeep.test(sql),
        );
        expect([probe.faults, probe.drift, others]).toEqual([[], [], []]);
        if (!sample.hasData) return;
        expect(probe.values).toBeGreaterThan(3000);
        expect(probe.related).toBeGreaterThan(100);
      },
    );
  }
}
