import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import { createDatabase } from "../../helpers/databases";
import { schemaOf } from "../../helpers/ddl";
import { codeBlocks } from "../../helpers/docs";
import { tempFolder } from "../../helpers/folders";
import {
  cases,
  caseSql,
  corpus,
  corpusDatabase,
  corpusFile,
  testWithShared,
} from "../../helpers/samples";
import { fromFiles } from "./from-files";

const isSqlite = ({ engine }: { engine: string }) => engine === "sqlite";
const run = (sql: string | Buffer) => fromFiles("sqlite", { "a.sql": sql });

testWithShared.each(corpus.filter(isSqlite))(
  "$name gives the classes of from-db",
  async (sample) => {
    const { url } = await corpusDatabase(sample);
    const fromDb = await generate({ source: { url }, format: false });
    const fromSql = await generate({
      source: { sql: corpusFile(sample), dialect: "sqlite" },
      format: false,
    });
    expect(fromSql.files.length).toBeGreaterThan(10);
    expect(fromSql).toEqual(fromDb);
  },
);

test.each(cases.filter(isSqlite))("the case $name gives the Schema of from-db", async (sample) => {
  const { schema } = await run(caseSql(sample));
  expect(schema).toEqual(await schemaOf(await createDatabase("sqlite", caseSql(sample))));
});

const awkward = `
  CREATE TABLE "a;b" (id INTEGER PRIMARY KEY AUTOINCREMENT, [c;'] text DEFAULT 'it''s;', \`end\` int); -- it's
  /* ; ' */ CREATE TRIGGER t AFTER INSERT ON "a;b" BEGIN
    UPDATE "a;b" SET \`end\` = CASE WHEN 1 THEN 2 END; SELECT 1;
  END;;
  CREATE VIRTUAL TABLE notes USING fts5(body);
  INSERT INTO "a;b" (id) VALUES (1); ANALYZE;
  CREATE VIEW v AS SELECT id FROM "a;b"`;
const awkwardColumns = { "a;b": ["id", "c;'", "end"], notes: ["body"], v: ["id"] };

test("a semicolon in quotes, comments or a trigger ends no statement", async () => {
  expect((await run(awkward)).columns).toEqual(awkwardColumns);
});

const testWithShell = spawnSync("sqlite3", ["-version"]).error ? test.skip : test;

testWithShell.each([".dump", ".schema"])("the shell's %s works as it comes", async (command) => {
  const { url } = await createDatabase("sqlite", awkward);
  const { columns, warnings } = await run(spawnSync("sqlite3", [url, command]).stdout);
  expect({ columns, warnings }).toEqual({ columns: awkwardColumns, warnings: [] });
});

test.each([
  ["UTF-8 with a mark", (text: string) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a file in %s with CRLF is read", async (_, encode) => {
  expect((await run(encode("-- é\r\nCREATE TABLE é (\r\n表 int);"))).columns).toEqual({
    é: ["表"],
  });
  await expect(run(encode("\r\n\r\nDROP TABLE x;"))).rejects.toThrow("a.sql:3: no such table: x");
});

test.each([
  ["CREATE TABLE a (x);\n\n-- again\nCREATE TABLE a (x);", "a.sql:4: table a already exists"],
  ["CREATE TABLE a (\n  x int,\n  select int\n);", 'a.sql:3: near "select": syntax error'],
  ["SELECT 1;\nCREATE TABLE a (x int;\nCREATE TABLE b (x int);", "a.sql:2: incomplete input"],
  ["\nINSERT INTO a VALUES ('x);\nSELECT 2;", /^a.sql:2: unrecognized token[^\n]*$/],
])("a failure gives file and line: %j", async (sql, message) => {
  await expect(run(sql)).rejects.toThrow(message);
});

test("no statement writes a file", async () => {
  const folder = tempFolder();
  const file = `'${join(folder, "out.db")}'`;
  for (const statement of [
    `ATTACH DATABASE ${file} AS other`,
    `/* a */ attach ${file} as other`,
    `VACUUM INTO ${file}`,
    `vacuum "main" /* a */ into ${file}`,
  ]) {
    const script = `CREATE TABLE a (x);\n${statement};\nCREATE TABLE other.b (x);`;
    await expect(run(script)).rejects.toThrow(/^a.sql:2: (ATTACH|VACUUM INTO) is refused/);
  }
  const { columns, warnings } = await run(
    `.output ${file}\n.shell echo\nPRAGMA temp_store_directory = '${folder}';
     ATTACH ':memory:' AS other; CREATE TABLE a (x); VACUUM;`,
  );
  expect(columns).toEqual({ a: ["x"] });
  expect(warnings).toEqual(["a.sql:2: .shell is not carried out."]);
  expect(readdirSync(folder)).toEqual([]);
});

test("old habits are taken: text in double quotes, rows before their parents, a missing module", async () => {
  const { schema, columns, warnings } = await run(`
    BEGIN; CREATE TABLE a (kind text CHECK ("kind" IN ("x", "it's")), b REFERENCES b (id));
    INSERT INTO a VALUES ("x", 1);
    CREATE VIRTUAL TABLE v USING vec0(e);
    CREATE TEMP TABLE a (other);`);
  expect(columns).toEqual({ a: ["kind", "b"] });
  expect(schema.tables[0].checks).toEqual([{ sql: `"kind" IN ('x', 'it''s')` }]);
  expect(warnings).toEqual(["a.sql:4: the table is left out: no such module: vec0."]);
});

test("an included file runs in its place, and is named in errors", async () => {
  const main = { "db/all.sql": "\n.read parts/a.sql\nALTER TABLE a ADD y;" };
  const withPart = (sql: string) =>
    fromFiles("sqlite", { ...main, "db/parts/a.sql": sql }, ["db/all.sql"]);
  expect((await withPart("CREATE TABLE a (x);")).columns).toEqual({ a: ["x", "y"] });
  await expect(withPart("\n\nDROP TABLE a;")).rejects.toThrow(`${join("db/parts/a.sql")}:3:`);
  await expect(withPart(".read db/all.sql")).rejects.toThrow("it is being read already");
  await expect(fromFiles("sqlite", main)).rejects.toThrow(
    'db/all.sql:2: cannot include "parts/a.sql"',
  );
});

test("the manual's migration gives its table, and its error", async () => {
  const [migration] = codeBlocks("docs/from-sql.md", "sql");
  const files = { "migrations/1_customer.sql": migration };
  expect((await fromFiles("sqlite", files, ["migrations"])).columns).toEqual({
    customer: ["id", "email"],
  });
  const failing = {
    ...files,
    "migrations/2_phone.sql": "-- migrate:up\nALTER TABLE custmer ADD phone text;",
  };
  const [error] = codeBlocks("docs/from-sql.md", "text");
  await expect(fromFiles("sqlite", failing, ["migrations"])).rejects.toThrow(error.trim());
});
