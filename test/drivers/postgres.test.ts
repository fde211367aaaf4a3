import pg from "pg";
import { catalogQuery } from "../../src/dialects/postgres/queries";
import { readCatalog } from "../../src/dialects/postgres/read-catalog";
import { schemaFromCatalog } from "../../src/dialects/postgres/schema-from-catalog";
import { normalizeSchema } from "../../src/schema/normalize";
import { createDatabase, testOnPostgresServer, type TestDatabase } from "../support/databases";
import { databaseName, expression, literal, read } from "./support/read";

const sql = `
  CREATE EXTENSION citext;
  CREATE SCHEMA "it's";
  CREATE TYPE "it's".mood AS ENUM ('low', 'high');
  ALTER TYPE "it's".mood ADD VALUE 'so so' BEFORE 'high';
  CREATE TYPE hollow AS ENUM ();
  COMMENT ON TYPE "it's".mood IS 'How it feels';
  CREATE DOMAIN grade AS numeric(3,1) NOT NULL DEFAULT 1.5 CONSTRAINT low CHECK (VALUE < 6);
  CREATE DOMAIN grades AS grade[];
  CREATE TYPE pair AS (a int, b int);
  CREATE TABLE "it's".owner (gone int, id int PRIMARY KEY, code text UNIQUE DEFERRABLE);
  ALTER TABLE "it's".owner DROP COLUMN gone;

  CREATE SEQUENCE shared;
  CREATE TABLE typed (
    "a'b" serial, always bigint GENERATED ALWAYS AS IDENTITY, drawn int DEFAULT nextval('shared'),
    moved serial, moods "it's".mood[] DEFAULT '{low}', grid int[][] DEFAULT '{{1},{2}}', grade grade,
    grades grades, listed grade[], pair pair, label text COLLATE "C", short name, handle citext,
    flag "char", span interval day to second(2), words text[] DEFAULT '{"a b",c}',
    at timestamptz(3) DEFAULT '2020-01-01 12:00+02', day date DEFAULT '2020-03-04',
    bytes bytea DEFAULT 'a', counted information_schema.cardinal_number
  );
  ALTER TABLE typed ALTER moved SET DEFAULT nextval('shared');
  COMMENT ON TABLE typed IS 'Every "type"';
  COMMENT ON COLUMN typed.label IS E'Two\\nlines 😀';

  CREATE TABLE indexed (
    a int, b text, c int[], during int4range,
    owner_id int REFERENCES "it's".owner ON DELETE SET DEFAULT DEFERRABLE INITIALLY DEFERRED,
    EXCLUDE USING gist (during WITH &&)
  );
  CREATE UNIQUE INDEX i1 ON indexed (lower(b), a DESC NULLS LAST, (ARRAY[a, 1]), (a + 1)) WHERE a > 0;
  CREATE INDEX i2 ON indexed (b text_pattern_ops NULLS FIRST) INCLUDE (a);
  CREATE INDEX i3 ON indexed USING gin (c);
  ALTER TABLE indexed ADD CONSTRAINT later CHECK (a <> 0) NOT VALID;
  CREATE MATERIALIZED VIEW totals AS SELECT a, array_agg(b) AS all_b FROM indexed GROUP BY a;
  CREATE UNIQUE INDEX i4 ON totals (a);

  CREATE TABLE log (id int, zone int, PRIMARY KEY (id, zone)) PARTITION BY LIST (zone);
  CREATE TABLE log_1 PARTITION OF log FOR VALUES IN (1) PARTITION BY HASH (id);
  CREATE TABLE "it's".log_1_0 PARTITION OF log_1 FOR VALUES WITH (MODULUS 1, REMAINDER 0);
  CREATE TABLE note (id int, zone int, FOREIGN KEY (id, zone) REFERENCES log,
    FOREIGN KEY (id, zone) REFERENCES log_1);
  CREATE TABLE sticky_note (color text) INHERITS (note);
  CREATE TABLE bare ();
  CREATE FOREIGN DATA WRAPPER nowhere;
  CREATE SERVER away FOREIGN DATA WRAPPER nowhere;
  CREATE FOREIGN TABLE remote (id int) SERVER away;

  CREATE TABLE of_extension (id int);
  ALTER EXTENSION citext ADD TABLE of_extension;
  CREATE SCHEMA internals;
  ALTER EXTENSION citext ADD SCHEMA internals;
  CREATE TABLE internals.chunk (id int);`;

let database: TestDatabase;
let result: Awaited<ReturnType<typeof read>>;
beforeAll(async () => {
  database = await createDatabase("postgres", sql);
  result = await read(database.url);
});

test("reads every schema, without partitions and what extensions own", () => {
  expect(result.names).toEqual([
    "owner",
    "bare",
    "indexed",
    "log",
    "note",
    "remote",
    "sticky_note",
    "totals",
    "typed",
  ]);
  expect(result.table("log")).toMatchObject({
    partitionBy: "LIST (zone)",
    partitions: [
      { schema: "it's", name: "log_1_0" },
      { schema: "public", name: "log_1" },
    ],
  });
  expect(result.table("note").foreignKeys.map((key) => key.references.name)).toEqual([
    "log",
    "log_1",
  ]);
  expect(Object.keys(result.columns("sticky_note"))).toEqual(["id", "zone", "color"]);
  expect(result.table("remote").external).toBe(true);
  expect(result.table("totals")).toMatchObject({
    kind: "materializedView",
    indexes: [{ name: "i4", unique: true }],
  });
});

test("reads the schemas that are named, and keys that lead out of them", async () => {
  expect((await read(database.url, { schemas: ["it's", "internals", "\\'; --"] })).names).toEqual([
    "chunk",
    "owner",
  ]);
  const { table } = await read(database.url, { schemas: ["public"] });
  expect(table("indexed").foreignKeys).toEqual([
    {
      name: "indexed_owner_id_fkey",
      columns: ["owner_id"],
      references: { schema: "it's", name: "owner" },
      referencedColumns: ["id"],
      onDelete: "set default",
      onUpdate: "no action",
      deferrable: "deferred",
    },
  ]);
});

test("reads enums, domains and arrays", () => {
  expect(result.schema.enums).toEqual([
    { schema: "it's", name: "mood", values: ["low", "so so", "high"], comment: "How it feels" },
    { schema: "public", name: "hollow", values: [] },
  ]);
  expect(result.schema.domains).toMatchObject([
    {
      name: "grade",
      nullable: false,
      default: literal("1.5"),
      checks: [{ name: "low", sql: "VALUE < (6)::numeric" }],
    },
    { name: "grades", nullable: true, type: { dimensions: 1, arrayOfDomain: true } },
  ]);
  expect(result.each("typed", "type")).toMatchObject({
    moods: { kind: "enum", enum: { schema: "it's", name: "mood" }, dimensions: 1 },
    grid: { kind: "integer", dimensions: 2 },
    grade: { kind: "decimal", precision: 3, scale: 1, domain: { name: "grade" } },
    grades: { kind: "decimal", dimensions: 1, domain: { name: "grades" } },
    listed: { dimensions: 1, domain: { name: "grade" }, arrayOfDomain: true },
    pair: { kind: "other", native: "pair" },
    handle: { kind: "text", name: "citext" },
    flag: { native: '"char"' },
    span: { kind: "interval", native: "interval day to second(2)" },
    counted: { kind: "integer" },
  });
  expect(result.columns("totals").all_b.type).toMatchObject({ kind: "text", dimensions: 1 });
});

test("a column is serial only if it draws from its own sequence", () => {
  const columns = result.columns("typed");
  const generated = ["a'b", "always", "drawn", "moved"].map((name) => columns[name].generated);
  expect(generated).toEqual(["serial", "always", undefined, undefined]);
  expect(result.each("typed", "default")).toEqual({
    drawn: expression("nextval('shared'::regclass)"),
    moved: expression("nextval('shared'::regclass)"),
    moods: literal(["low"]),
    grid: expression("'{{1},{2}}'::integer[]"),
    words: literal(["a b", "c"]),
    at: literal("2020-01-01 10:00:00+00"),
    day: literal("2020-03-04"),
    bytes: expression("'\\x61'::bytea"),
  });
});

test("reads comments and collations", () => {
  expect(result.table("typed").comment).toBe('Every "type"');
  const { label, short } = result.columns("typed");
  expect([label.comment, label.collation, short.collation]).toEqual([
    "Two\nlines 😀",
    "C",
    undefined,
  ]);
});

test("reads every part of an index", () => {
  expect(result.table("indexed").indexes).toStrictEqual([
    {
      name: "i1",
      parts: [
        { expression: "lower(b)" },
        { column: "a", descending: true, nulls: "last" },
        { expression: "ARRAY[a, 1]" },
        { expression: "a + 1" },
      ],
      unique: true,
      where: "a > 0",
    },
    {
      name: "i2",
      parts: [{ column: "b", nulls: "first", operatorClass: "text_pattern_ops" }],
      include: ["a"],
    },
    { name: "i3", parts: [{ column: "c" }], method: "gin" },
  ]);
  expect(result.table("indexed").checks).toEqual([
    { name: "later", sql: "a <> 0", notValidated: true },
  ]);
  expect(result.table("indexed").exclusions).toEqual([
    { name: "indexed_during_excl", sql: "USING gist (during WITH &&)" },
  ]);
  expect(result.table("owner").uniques[0].deferrable).toBe("immediate");
});

testOnPostgresServer("an index whose build failed is disabled", async () => {
  const broken = await createDatabase(
    "postgres",
    "CREATE TABLE t AS SELECT 1 a FROM generate_series(1, 2)",
  );
  await expect(broken.query("CREATE UNIQUE INDEX CONCURRENTLY i ON t (a)")).rejects.toThrow();
  expect((await read(broken.url)).table("t").indexes).toMatchObject([{ disabled: true }]);
});

testOnPostgresServer("the database's settings and functions change nothing", async () => {
  const other = await createDatabase("postgres", sql);
  const settings = [
    ...[`search_path = "it's"`, "TimeZone = 'Asia/Tokyo'", "DateStyle = 'German'"],
    ...["quote_all_identifiers = on", "bytea_output = escape", "standard_conforming_strings = off"],
  ];
  await other.run(`
    ${settings.map((setting) => `ALTER DATABASE ${databaseName(other.url)} SET ${setting};`).join("")}
    CREATE FUNCTION step(text, name) RETURNS text LANGUAGE sql AS 'SELECT $1';
    CREATE AGGREGATE json_agg(name) (SFUNC = step, STYPE = text);`);
  expect((await read(other.url)).schema).toStrictEqual(result.schema);
});

test("parsers that the application has set for pg change nothing", async () => {
  const types = { getTypeParser: () => (text: string) => text };
  expect((await read(database.url, { driverOptions: { types } })).schema).toStrictEqual(
    result.schema,
  );
});

test.each([90_600, 100_000, 110_000])(
  "the query for version %d names nothing newer",
  async (version) => {
    const newer = [
      [100_000, /relispartition|attidentity|partkeydef/],
      [110_000, /conparentid/],
      [120_000, /attgenerated/],
    ] as const;
    for (const [since, names] of newer)
      expect(names.test(catalogQuery([], version))).toBe(version >= since);

    const client = new pg.Client(database.url);
    await client.connect();
    const asOlder = (text: string) =>
      text.replace("current_setting('server_version_num')", String(version));
    const catalog = await readCatalog(
      async (text) => (await client.query(asOlder(text))).rows,
      [],
    ).finally(() => client.end());
    expect(normalizeSchema(schemaFromCatalog(catalog)).tables).toContainEqual(
      result.table("indexed"),
    );
  },
);
