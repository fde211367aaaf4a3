import { Project } from "../../helpers/project";
import { corpus, corpusDatabase, testOnCorpus } from "../../helpers/samples";
import { checkRows } from "./rows";

for (const sample of corpus) {
  testOnCorpus(sample.engine)(
    `${sample.engine}/${sample.name} compiles, loads and converts`,
    async () => {
      const database = await corpusDatabase(sample);
      const project = new Project();
      const { model } = await project.generate({ source: { url: database.url } });
      await project.compile();

      const last = model.entities.at(-1)!.module;
      const loaded = await project.run(
        `await load("generated/${last}.js"); return (await load()).entities.length`,
      );
      expect(loaded).toBe(model.entities.length);
      if (sample.hasData) expect(await checkRows(project, database, model)).toBeGreaterThan(3000);
    },
  );
}
