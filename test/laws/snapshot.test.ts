// Generating from a snapshot gives the same bytes as generating from the database.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { parse } from "yaml";
import type { OutputOptions } from "../../src";
import { targetNames } from "../../src/config/target-options";
import { readSource } from "../../src/sources/read-source";
import { createDatabase, testOn } from "../helpers/databases";
import { repository, tempFolder } from "../helpers/folders";
import { generateFrom } from "../helpers/generate-from";
import { readYaml } from "../helpers/read-yaml";
import { recordedUrl, recordings } from "../helpers/recordings";
import {
  caseDatabase,
  cases,
  corpus,
  corpusDatabase,
  testOnCorpus,
  testWithShared,
} from "../helpers/samples";

const jsonSchema = JSON.parse(readFileSync(join(repository, "schemas/schema.json"), "utf8"));
const ajv = new Ajv({ allowUnionTypes: true });
const template = "{{#each entity.fields}}{{name}} {{column.type.native}}\n{{/each}}";
const cwd = tempFolder({ "list.hbs": template });
const templates = [{ template: "list.hbs" }];

async function expectLaw(url: string, options: OutputOptions = {}) {
  const database = await readSource({ url }, { cwd });
  const { files, model } = await generateFrom(database, { ...options, cwd, target: "yaml" });
  const text = files[0].content;
  const snapshot = await readYaml(text);
  expect(snapshot.schema).toStrictEqual(model.schema);
  expect(ajv.validate(jsonSchema, parse(text, { uniqueKeys: false })) || ajv.errors).toBe(true);

  for (const target of targetNames) {
    const settings = { cwd, target, templates, format: false } as OutputOptions;
    const outputs = [
      generateFrom(database, { ...options, ...settings }),
      generateFrom(snapshot, settings),
    ];
    // A target that lacks the dialect refuses both alike.
    const [direct, offline] = await Promise.all(
      outputs.map((output) => output.then(({ files }) => files, refusalOf)),
    );
    expect(offline).toEqual(direct);
  }
}

function refusalOf(error: Error) {
  if (error.name !== "CodegenError" || !/oracle/i.test(error.message)) throw error;
  return error.message;
}

for (const sample of cases) {
  testOn(sample.engine)(`case ${sample.engine}/${sample.name}`, async () => {
    await expectLaw((await caseDatabase(sample)).url);
  });
}

for (const sample of corpus) {
  testOnCorpus(sample.engine)(
    `corpus ${sample.engine}/${sample.name}`,
    async () => {
      await expectLaw((await corpusDatabase(sample)).url);
    },
    600_000,
  );
}

testWithShared.each(recordings)("recorded $dialect/$name", async (recording) => {
  await expectLaw(await recordedUrl(recording));
});

test("a filtered snapshot needs no filter again", async () => {
  const { url } = await createDatabase(
    "postgres",
    `CREATE TABLE audit (id int PRIMARY KEY);
     CREATE SCHEMA s;
     CREATE TABLE s.audit (id int PRIMARY KEY);
     CREATE TABLE s.item (id int PRIMARY KEY, audit_id int REFERENCES public.audit);`,
  );
  await expectLaw(url, { exclude: ["public.audit"] });
});

test("odd PostgreSQL types, names and defaults", async () => {
  const { url } = await createDatabase(
    "postgres",
    `CREATE SCHEMA "a.b";
     CREATE TYPE public.text AS ENUM ('null', 'now()');
     CREATE TYPE "a.b"."odd?" AS ENUM ();
     CREATE TYPE serial AS (a int);
     CREATE TYPE datetime AS (a int);
     CREATE DOMAIN ints AS int[] NOT NULL DEFAULT '{1,2}';
     CREATE DOMAIN "Z" AS pg_catalog.text CHECK (VALUE <> '');
     CREATE DOMAIN a AS "Z";
     CREATE TABLE nothing ();
     CREATE TABLE ticket (id int GENERATED ALWAYS AS IDENTITY (START 100 INCREMENT 5));
     CREATE TABLE booking (during daterange, EXCLUDE USING gist (during WITH &&));
     CREATE TABLE "a.b"."c.d" (
       "<<" pg_catalog.text PRIMARY KEY, "2024" public.text DEFAULT 'null', "1" "a.b"."odd?"[],
       s public.serial, d datetime, i ints, j ints[], a a, m int[][] DEFAULT '{}', q "char",
       n numeric DEFAULT 'NaN', k jsonb DEFAULT 'null', w pg_catalog.text DEFAULT 'now()',
       "x(y)" int UNIQUE DEFERRABLE, u int UNIQUE
     );
     CREATE INDEX ON "a.b"."c.d" (lower(w) DESC NULLS LAST, u) INCLUDE (n) WHERE u > 0;
     CREATE TABLE "t(x)" (id pg_catalog.text REFERENCES "a.b"."c.d" DEFERRABLE INITIALLY DEFERRED);`,
  );
  await expectLaw(url);
});

testOn("mysql")("odd MySQL types and columns", async () => {
  const { url } = await createDatabase(
    "mysql",
    `CREATE TABLE t (
       a tinyint(1) AUTO_INCREMENT PRIMARY KEY, b int INVISIBLE, c set('x','y z') DEFAULT 'x,y z',
       d enum('','it''s','a?') DEFAULT '', e int(4) zerofill, f point, g bit(3) DEFAULT b'101',
       h text COLLATE utf8mb4_bin, i datetime ON UPDATE now(), KEY (h(5)), FULLTEXT (h)
     )`,
  );
  await expectLaw(url);
});

test("odd SQLite types, keys and defaults", async () => {
  const { url } = await createDatabase(
    "sqlite",
    `CREATE TABLE p (id INTEGER PRIMARY KEY AUTOINCREMENT, "" TEXT, u UNIQUE);
     CREATE TABLE t (
       a "int[]", b "text?", c STRING(5), d SERIAL, e DATETIME DEFAULT 'CURRENT_TIMESTAMP',
       f INT DEFAULT 1.5, g JSON DEFAULT 'no json', h REFERENCES p (nowhere), i REFERENCES gone,
       j REFERENCES p ON DELETE CASCADE REFERENCES p, k REFERENCES p (""), l ENUM, UNIQUE (a, a)
     );`,
  );
  await expectLaw(url);
});
