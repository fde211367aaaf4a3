import { readdirSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src";
import type { Model } from "../../src/model/types";
import { dialectNames, type Schema } from "../../src/schema/types";
import { engines, testOn } from "../helpers/databases";
import {
  ddlOf,
  ddlOfSchema,
  outlineOf,
  schemaOf,
  scratchDatabase,
  withPlainSql,
} from "../helpers/ddl";
import { repository } from "../helpers/folders";
import { recordedUrl, recordings } from "../helpers/recordings";
import { cases, caseSql, corpus, corpusDatabase, testOnCorpus } from "../helpers/samples";

const relationsOf = ({ entities }: Model) =>
  entities.flatMap(({ className, relations }) =>
    relations.map(({ name, kind, target }) => `${className}.${name}: ${kind} ${target}`),
  );
const modelOf = async ({ url }: { url: string }) =>
  (await generate({ source: { url }, target: () => [] })).model;
const counts = (schema: Schema) => {
  const tables = outlineOf(schema);
  const total = (part: "columns" | "foreignKeys") => tables.flatMap((table) => table[part]).length;
  return { tables: tables.length, columns: total("columns"), foreignKeys: total("foreignKeys") };
};

describe.each(corpus)("$engine $name", (sample) => {
  let source: Promise<Model> | undefined;
  const sourceModel = () => (source ??= corpusDatabase(sample).then(modelOf));
  const others = engines.filter((engine) => engine !== sample.engine);
  // A server takes most of a minute to create and drop Ed-Fi.
  const isLarge = sample.name === "edfi";

  for (const engine of isLarge ? (["sqlite"] as const) : others) {
    testOnCorpus(engine === "mysql" ? engine : sample.engine)(`goes into ${engine}`, async () => {
      const model = await sourceModel();
      const { ddl } = ddlOfSchema(model.schema, engine);
      const copy = await modelOf(await scratchDatabase(engine, ddl));
      expect(counts(copy.schema)).toEqual(counts(model.schema));
      // Its schemas become part of the tables' names.
      if (sample.name === "adventureworks") return;
      expect(outlineOf(copy.schema)).toEqual(outlineOf(model.schema));
      expect(relationsOf(copy)).toEqual(relationsOf(model));
    });
  }

  if (isLarge) return;
  testOnCorpus(sample.engine)("is created again in its own engine", async () => {
    const { schema } = await sourceModel();
    const { ddl, warnings } = ddlOfSchema(schema, sample.engine);
    const leftOut = ["actor_info", "film_list", "nicer_but_slower_film_list"];
    const isPagila = sample.name === "pagila";
    expect(warnings).toEqual(
      (isPagila ? ["payment", ...leftOut] : []).map((name) => expect.stringContaining(`"${name}"`)),
    );
    const tables = schema.tables
      .filter(({ name }) => !isPagila || !leftOut.includes(name))
      .map((table) => ({ ...table, partitions: undefined }));
    const copy = await schemaOf(await scratchDatabase(sample.engine, ddl));
    expect(withPlainSql(copy)).toEqual(withPlainSql({ ...schema, tables }));
  });
});

for (const sample of cases) {
  testOn(sample.engine)(`the case ${sample.name} is created in every engine`, async () => {
    const schema = await schemaOf(await scratchDatabase(sample.engine, caseSql(sample)));
    for (const engine of engines.filter((other) => testOn(other) === test)) {
      const { ddl, warnings } = ddlOfSchema(schema, engine);
      const needsType = warnings.some((text) =>
        text.includes('"footprint", which the script does not'),
      );
      const userType = needsType ? "CREATE TYPE footprint AS ();" : "";
      const copy = await schemaOf(await scratchDatabase(engine, userType + ddl));
      if (engine === sample.engine && warnings.length === 0) {
        expect(withPlainSql(copy)).toEqual(withPlainSql(schema));
      }
      const lostKeys = warnings.filter((text) => /^The foreign key .* is left out/s.test(text));
      const expected = counts(schema);
      expect(counts(copy)).toEqual({
        ...expected,
        foreignKeys: expected.foreignKeys - lostKeys.length,
      });
    }
  });
}

const examples = readdirSync(join(repository, "schemas"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".yaml"))
  .map((path) => join("schemas", path));

for (const engine of engines) {
  testOn(engine).each(examples)(`%s is created in ${engine}`, async (yaml) => {
    const { model } = await ddlOf({ source: { yaml }, cwd: repository });
    const { ddl } = await ddlOf({ source: { yaml }, cwd: repository, dialect: engine });
    expect(counts(await schemaOf(await scratchDatabase(engine, ddl)))).toEqual(
      counts(model.schema),
    );
  });
}

describe.each(recordings)("the recorded $dialect schema $name", (recording) => {
  let source: Promise<Model> | undefined;
  const sourceModel = () => (source ??= recordedUrl(recording).then((url) => modelOf({ url })));

  for (const engine of engines) {
    testOnCorpus(engine)(`is created in ${engine}`, async () => {
      const { schema } = await sourceModel();
      const copy = await schemaOf(await scratchDatabase(engine, ddlOfSchema(schema, engine).ddl));
      expect(counts(copy)).toEqual(counts(schema));
    });
  }

  testOnCorpus("sqlite").each(dialectNames.slice(3))("has every table in %s", async (dialect) => {
    const { schema } = await sourceModel();
    const { ddl } = ddlOfSchema(schema, dialect);
    expect(ddl.match(/^CREATE TABLE /gm)).toHaveLength(counts(schema).tables);
    expect(ddl.match(/ FOREIGN KEY /g) ?? []).toHaveLength(counts(schema).foreignKeys);
  });
});
