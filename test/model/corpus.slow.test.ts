import { readFileSync } from "node:fs";
import { generate } from "../../src";
import { engineOf, servers } from "../helpers/databases";
import { corpus, corpusDatabase, sharedPath, testOnCorpus } from "../helpers/samples";

const pairs = servers.flatMap((server) =>
  corpus.filter(({ engine }) => engine === engineOf(server)).map((sample) => ({ server, sample })),
);

for (const { server, sample } of pairs) {
  const id = `${sample.engine}/${sample.name}`;
  testOnCorpus(server)(
    `${server}: ${sample.name} has the recorded tables, columns and keys`,
    async () => {
      const facts = JSON.parse(readFileSync(sharedPath("corpus/facts.json"), "utf8"))[id];
      const { url } = await corpusDatabase(sample, server);
      const { model } = await generate({ source: { url }, target: () => [], format: false });
      const ofKind = (kind) => model.schema.tables.filter((table) => table.kind === kind);
      const foreignKeys = ofKind("table").flatMap((table) => table.foreignKeys);

      expect(facts).toMatchObject({
        tables: ofKind("table").length,
        views: ofKind("view").length,
        columns: ofKind("table").flatMap((table) => table.columns).length,
        foreignKeys: foreignKeys.length,
        compositeForeignKeys: foreignKeys.filter((key) => key.columns.length > 1).length,
      });
      expect(ofKind("materializedView")).toHaveLength(facts.materializedViews ?? 0);
      // Ed-Fi's four are subtypes: one of their two keys is unique by itself.
      expect(model.joinTables).toHaveLength(sample.name === "edfi" ? 0 : facts.pureJoinTables);
      const relations = model.entities.flatMap((entity) => entity.relations);
      expect(relations.filter(({ via }) => via === "key" || via === "joinTable")).toHaveLength(
        facts.foreignKeys,
      );
    },
  );
}
