import { recordedUrl, recordings } from "../../helpers/recordings";
import { testWithShared } from "../../helpers/samples";
import { typeOrmProject, versions } from "./harness";

testWithShared.each(versions)(
  "TypeORM %s builds its metadata for SQL Server and Oracle",
  async (version) => {
    const project = typeOrmProject(version);
    const jobs = [];
    for (const [at, recording] of recordings.entries()) {
      const out = `generated-${at}`;
      const { model } = await project.generate({
        source: { url: await recordedUrl(recording) },
        target: "typeorm",
        out,
      });
      jobs.push({
        out,
        type: recording.dialect,
        tables: model.schema.tables.map(({ name }) => name).sort(),
      });
    }
    await project.compile();

    const mapped = await project.run(
      `const { DataSource } = require("typeorm");
    const mapped = [];
    for (const { out, type } of input) {
      // Building metadata uses nothing of the driver, and opens no connection.
      const source = new DataSource({ type, driver: {}, entities: (await load(out + "/index.js")).entities });
      await source.buildMetadatas();
      mapped.push(source.entityMetadatas.filter((entity) => !entity.isJunction).map((entity) => entity.tableName).sort());
    }
    return mapped;`,
      jobs,
    );
    expect(mapped).toEqual(jobs.map(({ tables }) => tables));
  },
);
