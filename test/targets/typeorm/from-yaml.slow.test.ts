import { cpSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import type { Schema } from "../../../src/schema/types";
import { createDatabase, engines, testOn } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import { describeTables } from "../../helpers/orm-schema";
import { connectionTo, prelude, typeOrmProject, versions } from "./harness";

const examples = [
  ...["shop", "associations", "declared-relations", "inheritance", "mixins", "polymorphic"].map(
    (name) => `${name}.yaml`,
  ),
  ...["custom-types", "own-code"].map((name) => `${name}/schema.yaml`),
];

/** TypeORM creates no check on MySQL, and numbers rows on SQLite only by AUTOINCREMENT. */
function withinReach(schema: Schema): Schema {
  const tables = schema.tables
    // A view's SQL is not translated for another engine.
    .filter(({ kind, definition }) => kind === "table" || definition !== undefined)
    .map((table) => ({
      ...table,
      checks: schema.dialect === "mysql" ? [] : table.checks,
      columns: table.columns.map((column) =>
        schema.dialect === "sqlite" && column.generated
          ? { ...column, generated: "serial" as const }
          : column,
      ),
    }));
  return { ...schema, tables };
}

for (const engine of engines) {
  for (const version of versions) {
    testOn(engine)(`TypeORM ${version} creates the example schemas on ${engine}`, async () => {
      const project = typeOrmProject(version);
      cpSync(join(repository, "schemas"), join(project.folder, "schemas"), { recursive: true });
      const jobs = [];
      for (const [at, file] of examples.entries()) {
        const out = `generated-${at}`;
        const source = { yaml: `schemas/${file}` };
        const { model } = await project.generate({
          source,
          target: "typeorm",
          dialect: engine,
          out,
          typeorm: { synchronizeViews: true },
        });
        const database = await createDatabase(engine);
        jobs.push({ out, model, database, connection: await connectionTo(database) });
      }
      await project.compile();

      const drift = await project.run(
        `${prelude}
        const statements = [];
        for (const { out, connection } of input) {
          const source = await open(connection, out);
          await source.synchronize();
          statements.push(...(await drift(source)));
          await source.destroy();
        }
        return statements;`,
        jobs.map(({ out, connection }) => ({ out, connection })),
      );
      expect(drift).toEqual([]);
      for (const { model, database } of jobs) {
        const created = await generate({
          source: { url: database.url },
          target: () => [],
          exclude: ["typeorm_metadata"],
        });
        expect(describeTables(created.model.schema)).toEqual(
          describeTables(withinReach(model.schema)),
        );
      }
    });
  }
}
