// PGlite takes seconds to start, so each test holds many cases.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import { splitScript } from "../../../src/sources/sql/split-script";
import { createDatabase } from "../../helpers/databases";
import { postgresUrl } from "../../helpers/environment";
import { repository, tempFolder } from "../../helpers/folders";
import { execute } from "../../helpers/project";
import { corpusDatabase, corpusFile, testWithShared } from "../../helpers/samples";
import { fromFiles } from "./from-files";

async function expectSameClasses(sql: string, url: string) {
  const fromSql = await generate({ source: { sql, dialect: "postgres" }, format: false });
  const fromDb = await generate({ source: { url }, format: false });
  expect(fromSql.files).toEqual(fromDb.files);
  expect(fromSql.warnings).toEqual(fromDb.warnings);
  return fromSql.model.entities.map((entity) => entity.className);
}

testWithShared.each(["chinook", "pagila"])("%s gives the classes of from-db", async (name) => {
  const sample = { engine: "postgres", name } as const;
  const { url } = await corpusDatabase(sample);
  expect(await expectSameClasses(corpusFile(sample), url)).toContain("Customer");
});

const testWithDump = postgresUrl && !spawnSync("pg_dump", ["--version"]).error ? test : test.skip;

testWithDump.each([["--schema-only"], ["--create --clean --if-exists"]])(
  "the output of pg_dump %s works as it comes",
  async (flags) => {
    const database = await createDatabase(
      "postgres",
      String.raw`
      CREATE EXTENSION citext; CREATE EXTENSION "uuid-ossp"; CREATE SCHEMA sales;
      CREATE TYPE sales.mood AS ENUM ('a;b', 'it''s');
      CREATE TABLE customer (id serial PRIMARY KEY, email citext UNIQUE, token uuid DEFAULT uuid_generate_v4());
      CREATE TABLE sales."order" (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        customer_id int NOT NULL REFERENCES customer, mood sales.mood, note text);
      COMMENT ON TABLE customer IS E'One;\n\\connect other\n-- migrate:down';
      CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$;
      CREATE TRIGGER touch BEFORE UPDATE ON customer FOR EACH ROW EXECUTE FUNCTION touch();
      CREATE MATERIALIZED VIEW emails AS SELECT email FROM customer;
      CREATE POLICY own ON customer TO pg_monitor USING (true);
      GRANT SELECT ON customer TO pg_monitor; REVOKE ALL ON SCHEMA public FROM PUBLIC;
      ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO pg_monitor;
      INSERT INTO customer (email) VALUES ('a@b');
      INSERT INTO sales."order" (customer_id, note) VALUES (1, E'it''s;\n\\.\n');`,
    );
    const dump = await execute("pg_dump", [...flags.split(" "), database.url]);
    expect(dump.stdout).toMatch(/OWNER TO [^]*^GRANT /m);
    // As from a server whose roles this one has never heard of.
    const text = dump.stdout
      .replace(/(OWNER TO|FOR ROLE) \w+/g, "$1 shop_owner")
      .replaceAll("pg_monitor", "reader");
    const file = join(tempFolder({ "dump.sql": text }), "dump.sql");
    expect(await expectSameClasses(file, database.url)).toEqual(["Customer", "Email", "Order"]);
  },
);

test("migrations written for another server run, with the extensions that PGlite ships", async () => {
  const { schema, columns, warnings } = await fromFiles(
    "postgres",
    {
      "m/V1__dump.sql": String.raw`\restrict abc
      SET default_with_oids = false; SET client_encoding = 'LATIN1'; SET no_such_setting = 1;
      SELECT pg_catalog.set_config('search_path', '', false);
      CREATE EXTENSION IF NOT EXISTS pg_partman;
      CREATE EXTENSION earthdistance WITH SCHEMA public CASCADE;
      CREATE FUNCTION public.py() RETURNS int LANGUAGE plpython3u AS 'return 1';
      ALTER FUNCTION public.py() OWNER TO app;
      CREATE TABLE public.a (id int PRIMARY KEY, owner text COLLATE "sv_SE") TABLESPACE fast;
      CREATE TRIGGER py AFTER INSERT ON public.a EXECUTE FUNCTION public.py();
      CREATE SCHEMA public;
      \unrestrict abc`,
      "m/V2__roles.sql": `
      DO $do$ BEGIN CREATE EXTENSION pg_trgm; GRANT SELECT ON a TO reader; END $do$;
      CREATE INDEX CONCURRENTLY ON a USING gin (owner gin_trgm_ops);
      ALTER TABLE a RENAME owner TO keeper;
      BEGIN; CREATE SCHEMA s AUTHORIZATION someone; CREATE TABLE s.b (a_id int REFERENCES a); COMMIT;
      BEGIN; CREATE TABLE undone (); ROLLBACK;
      LOCK TABLE a; CREATE TEMP TABLE old ON COMMIT DROP AS SELECT 1 AS id; INSERT INTO a SELECT id FROM old;
      COPY a (id) FROM stdin;\n2\n\\.
      INSERT INTO s.b VALUES (1), (2);
      COPY a TO 'a.csv';
      CREATE SERVER far FOREIGN DATA WRAPPER postgres_fdw;
      CREATE FOREIGN TABLE c (x int) SERVER far;
      BEGIN; ALTER TABLE a ADD note text, OWNER TO app`,
      "m/U2__roles.sql": "DROP TABLE a CASCADE;",
    },
    ["m"],
  );
  expect(columns).toEqual({ a: ["id", "keeper", "note"], b: ["a_id"], c: ["x"] });
  expect(schema.tables[0].columns[1].collation).toBe("sv_SE");
  expect(schema.tables[0].indexes[0].method).toBe("gin");
  expect(warnings).toEqual([
    expect.stringMatching(/V1__dump.sql:4: .* extension "pg_partman" is not available/),
    expect.stringMatching(/V1__dump.sql:6: .* language "plpython3u" does not exist/),
    expect.stringMatching(/V1__dump.sql:9: .* function public.py\(\) does not exist/),
    expect.stringMatching(/V2__roles.sql:12: .* COPY is run only with rows/),
  ]);
});

test("a failure gives the file, the line inside the statement, and a likely cause", async () => {
  const files = {
    "1.sql": "CREATE EXTENSION pg_nothing;",
    "2.sql": 'SELECT 1;\n\nCREATE TABLE a (\n  "😀😀😀😀😀😀😀😀😀😀😀😀" int,\n  b nothing\n);',
  };
  await expect(fromFiles("postgres", files)).rejects.toThrow(
    /^2.sql:5: type "nothing" does not exist\n {2}1.sql:1: .*"pg_nothing" is not available/,
  );
});

test("a semicolon ends a statement only where psql would end it", () => {
  const statements = [
    String.raw`SELECT E'a\';' || 'b\', "c;"""`,
    "CREATE FUNCTION f() RETURNS int AS $a$ SELECT $$;$$; $a$ LANGUAGE sql",
    "CREATE FUNCTION g() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; SELECT 2; END",
    "CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2)",
    "SELECT a$b$ /* ; /* ' */ ; */, $1, x[1]",
    "BEGIN",
    "SELECT /* never closed;",
  ];
  const parts = splitScript(statements.join("; -- it's;\n"), "a.sql", "postgres");
  expect(parts).toMatchObject(statements.map((sql, index) => ({ sql, line: index + 1 })));
});

test("without PGlite, the error says how to install it", async () => {
  const folder = tempFolder({ "a.sql": "CREATE TABLE a (x int);" });
  for (const part of ["dist", "package.json"]) {
    cpSync(join(repository, part), join(folder, part), { recursive: true });
  }
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(repository, "node_modules"))) {
    if (name === "@electric-sql" || name.startsWith(".")) continue;
    symlinkSync(join(repository, "node_modules", name), join(folder, "node_modules", name), "dir");
  }
  const args = ["dist/cli/main.js", "from-sql", "a.sql", "--dialect", "postgres"];
  const { status, stderr } = await execute(process.execPath, args, { cwd: folder });
  expect(stderr).toContain("npm install --save-dev @electric-sql/pglite");
  expect(status).toBe(2);
});
