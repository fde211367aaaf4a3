// What the created tables do with rows, and what the warnings say.
import type { DialectName } from "../../src/schema/types";
import { engines, testOn, testOnPostgresServer } from "../helpers/databases";
import { ddlOf, ddlOfSchema, schemaOf, scratchDatabase, withPlainSql } from "../helpers/ddl";

const fromPostgres = async (sql: string) => schemaOf(await scratchDatabase("postgres", sql));
const fromObject = (schema: object, dialect?: DialectName) =>
  ddlOf({ source: { schema }, dialect });
const mentions = (...patterns: RegExp[]) => patterns.map((at) => expect.stringMatching(at));

for (const engine of engines) {
  testOn(engine)(`defaults, checks and formulas work alike in ${engine}`, async () => {
    const schema = await fromPostgres(String.raw`
      CREATE TYPE mood AS ENUM ('calm', 'it''s \ odd');
      CREATE DOMAIN percent AS integer DEFAULT 50 CHECK (VALUE BETWEEN 0 AND 100);
      CREATE TABLE item (
        id serial PRIMARY KEY,
        code varchar(9) NOT NULL DEFAULT 'ab' CHECK (length(code) > 1 AND code NOT LIKE 'x%'),
        mood mood NOT NULL DEFAULT 'it''s \ odd', share percent,
        token uuid DEFAULT gen_random_uuid(), made timestamp DEFAULT now(),
        amount integer DEFAULT -3 CHECK (amount NOT IN (7, 8) OR share IS NULL),
        twice integer GENERATED ALWAYS AS ((amount + 1) * 2) STORED,
        label text GENERATED ALWAYS AS (CASE WHEN amount < 0 THEN upper(code) || '!' END) STORED)`);
    const { ddl } = ddlOfSchema(schema, engine);
    const database = await scratchDatabase(engine, ddl);
    await database.query("INSERT INTO item (code) VALUES ('cd')");
    expect(await database.query("SELECT * FROM item")).toEqual([
      {
        ...{
          id: 1,
          code: "cd",
          mood: "it's \\ odd",
          share: 50,
          amount: -3,
          twice: -4,
          label: "CD!",
        },
        token: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
        made: expect.anything(),
      },
    ]);
    const refused = { code: ["'a'", "'xy'"], mood: ["'other'"], share: ["101"], amount: ["7"] };
    for (const [column, values] of Object.entries(refused)) {
      for (const value of values) {
        await expect(database.query(`UPDATE item SET ${column} = ${value}`)).rejects.toMatchObject({
          message: expect.stringMatching(/constraint|enum|truncated/i),
        });
      }
    }
  });
}

test("what only PostgreSQL has comes back from it", async () => {
  const schema = await fromPostgres(`
    CREATE SCHEMA "odd schema"; CREATE SEQUENCE "odd schema"."it's"; CREATE EXTENSION citext;
    CREATE TYPE public.money AS ENUM ('cash'); COMMENT ON TYPE public.money IS 'Not the engine''s.';
    CREATE DOMAIN z AS text[] NOT NULL DEFAULT '{a}'; CREATE DOMAIN "odd schema".a AS z;
    CREATE TABLE t (
      id bigint DEFAULT nextval('"odd schema"."it''s"') PRIMARY KEY, parent text, code text COLLATE "C",
      pay public.money[], tags "odd schema".a, lists z[], grid int[][], email citext,
      at timestamp DEFAULT (now() AT TIME ZONE 'utc'), UNIQUE (email) DEFERRABLE);
    ALTER TABLE t ADD UNIQUE (id), ADD CHECK (id > 0) NOT VALID;
    CREATE UNIQUE INDEX ON t (code); ALTER TABLE t ADD FOREIGN KEY (parent) REFERENCES t (code);
    CREATE INDEX ON t (lower(code) text_pattern_ops DESC NULLS LAST) INCLUDE (id) WHERE id > 1;
    CREATE INDEX ON t USING gin (grid);
    CREATE TABLE stay (id int GENERATED ALWAYS AS IDENTITY (START 100 INCREMENT 5), during daterange, EXCLUDE USING gist (during WITH &&) WHERE (NOT isempty(during)));
    CREATE MATERIALIZED VIEW m AS SELECT id FROM t; CREATE UNIQUE INDEX ON m (id);
    CREATE VIEW b AS SELECT m.id, 1 AS a FROM t, m; CREATE VIEW a AS SELECT id FROM t JOIN b USING (id);
    COMMENT ON COLUMN a.id IS 'On a view.'`);
  const { ddl, warnings } = ddlOfSchema(schema, "postgres");
  expect(warnings).toEqual([]);
  expect(withPlainSql(await fromPostgres(ddl))).toEqual(withPlainSql(schema));
});

testOn("mysql")("each loss on the way to MySQL is named, and the rest is created", async () => {
  const schema = await fromPostgres(`
    CREATE SCHEMA sales; CREATE TYPE unused AS ENUM ();
    CREATE TABLE sales.tag (name text PRIMARY KEY);
    CREATE TABLE a_table_whose_name_leaves_no_room_for_the_name_of_any_key_of_it (id int);
    CREATE TABLE post (
      id int PRIMARY KEY, "ID" int, words tsvector, slug text DEFAULT md5('a') CHECK (slug ~ '^a'),
      tag text REFERENCES sales.tag ON DELETE SET DEFAULT DEFERRABLE);
    ALTER TABLE post ADD CONSTRAINT apart EXCLUDE (id WITH =);
    COMMENT ON TABLE post IS '😀';
    CREATE INDEX by_words ON post USING gin (words);
    CREATE UNIQUE INDEX one_slug ON post (slug) WHERE id > 0;
    CREATE VIEW ids AS SELECT id FROM post`);
  const { ddl, warnings } = ddlOfSchema(schema, "mysql");
  expect(warnings).toEqual(
    mentions(
      /^"post.ID" is named "ID_\w+"/,
      /^"sales.tag" is named "sales_tag"/,
      /^"post.words" is longtext in MySQL, not tsvector/,
      /^"post.tag" is varchar\(255\) in MySQL, not text: longer values do not fit/,
      /^"sales.tag.name" is varchar\(255\)/,
      /^The exclusion "apart" of "post" is left out/,
      /^"post.slug" loses its default/,
      /"by_words" of "post" is left out: the method gin/,
      /"one_slug" of "post" is left out: the condition/,
      /^The check "post_slug_check" of "post" is left out/,
      /"post_tag_fkey" of "post" cannot be deferred/,
      /"post_tag_fkey" of "post" loses ON DELETE SET DEFAULT/,
      /^The type "unused" is left out/,
      /^The comment on "post" is changed/,
      /^The view "ids" is left out/,
    ),
  );
  expect((await schemaOf(await scratchDatabase("mysql", ddl))).tables).toHaveLength(3);
});

testOnPostgresServer("an exclusion on a plain value brings its extension", async () => {
  const schema = await fromPostgres(`CREATE EXTENSION btree_gist;
    CREATE TABLE stay (room int, during daterange, EXCLUDE USING gist (room WITH =, during WITH &&))`);
  expect(await fromPostgres(ddlOfSchema(schema, "postgres").ddl)).toEqual(schema);
});

test("a table comes before one that has it as a column's type", async () => {
  const schema = await fromPostgres("CREATE TABLE zone (id int); CREATE TABLE audit (was zone)");
  const { ddl, warnings } = ddlOfSchema(schema, "postgres");
  expect(warnings).toEqual([]);
  expect(await fromPostgres(ddl)).toEqual(schema);
});

testOn("mysql")("what only MySQL has comes back from it", async () => {
  const fromMysql = async (sql: string) => schemaOf(await scratchDatabase("mysql", sql));
  const schema = await fromMysql(`CREATE TABLE t (
    id int(5) zerofill PRIMARY KEY, hidden int INVISIBLE, flags bit(3) DEFAULT b'101',
    raw varbinary(4) DEFAULT 'ab', body text COLLATE latin1_bin, doc json DEFAULT '{}',
    changed timestamp(3) NULL DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3),
    day date DEFAULT (curdate()), twice int AS (id * 2), KEY (body(7)), FULLTEXT KEY words (body))`);
  expect(await fromMysql(ddlOfSchema(schema, "mysql").ddl)).toEqual(schema);
});

testOn("mysql")("MySQL takes long names, long keys and wide rows", async () => {
  const name = "n".repeat(70);
  const wide = Object.fromEntries([..."abcdef"].map((column) => [column, "varchar(5000)"]));
  const tables = {
    [name]: {
      columns: {
        id: "integer",
        code: "varchar(2000)",
        parent: { references: `${name}.id` },
        ...wide,
      },
      primaryKey: ["id"],
      uniques: [{ columns: ["id", "code"] }],
      indexes: [{ columns: ["a", "b"] }],
    },
  };
  const { ddl } = await fromObject({ tables }, "mysql");
  const [table] = (await schemaOf(await scratchDatabase("mysql", ddl))).tables;
  expect(table.name).toHaveLength(64);
  expect(table.columns[1].type.native).toBe("varchar(766)");
  expect(table.foreignKeys[0].references.name).toBe(table.name);
});

test("what needs a table that a filter left out is left out too", async () => {
  const { url } = await scratchDatabase(
    "sqlite",
    `CREATE TABLE gone (id int PRIMARY KEY); CREATE TABLE kept (gone int REFERENCES gone);
     CREATE VIEW b AS SELECT 1 AS one FROM kept, GONE; CREATE VIEW a AS SELECT * FROM (SELECT * FROM b);
     CREATE VIEW c (x, y) AS SELECT 1, gone FROM kept ORDER BY 1, gone;
     CREATE VIRTUAL TABLE notes USING fts5(body)`,
  );
  const { ddl, warnings } = await ddlOf({ source: { url }, exclude: ["gone"] });
  expect(warnings).toEqual(
    mentions(
      /^"notes" is left out/,
      /^The foreign key .*"gone"\.$/,
      /^The view "b"/,
      /^The view "a"/,
    ),
  );
  const database = await scratchDatabase("sqlite", ddl);
  await database.query("INSERT INTO kept VALUES (5)");
  expect(await database.query("SELECT * FROM c")).toEqual([{ x: 1, y: 5 }]);
});

test("a file's own SQL stays in its place", async () => {
  const columns = {
    a: { type: "integer", default: { sql: "1 + 1; -- two" } },
    b: { type: "integer", default: { sql: "1); SELECT (2" } },
    c: { type: "text", default: { sql: "next_code()" } },
  };
  const { ddl, warnings } = await fromObject({ tables: { t: { columns, checks: ["a > '0"] } } });
  expect(warnings).toEqual(
    mentions(/default of "t.b" is left out/, /"t.c" calls "next_code"/, /check of "t" is left out/),
  );
  const nextCode = "CREATE FUNCTION next_code() RETURNS text LANGUAGE sql AS 'SELECT ''x''';";
  const database = await scratchDatabase("postgres", nextCode + ddl);
  expect(await database.query("INSERT INTO t (b) VALUES (0) RETURNING *")).toEqual([
    { a: 2, b: 0, c: "x" },
  ]);
  const typed = { tables: { t: { columns: { a: { native: "int); SELECT (1" } } } } };
  await expect(fromObject(typed)).rejects.toThrow('"t.a" has the type');
});

test("a file that asks its own engine for what it lacks gets a warning", async () => {
  const table = {
    columns: {
      id: { type: "bigint", primaryKey: true, generated: "identity" },
      code: "varchar(9)",
    },
    indexes: [{ columns: ["code"], unique: true, where: "id > 1" }],
  };
  const mysql = await fromObject({ dialect: "mysql", tables: { a: table } });
  expect(mysql.warnings).toEqual(mentions(/is left out: an index has no condition in MySQL/));
  const sqlite = await fromObject({ dialect: "sqlite", tables: { a: table, "sales.a": table } });
  expect(sqlite.warnings).toEqual(mentions(/^"sales.a" is named "sales_a"/));
  const { tables } = await schemaOf(await scratchDatabase("sqlite", sqlite.ddl));
  expect(tables.map(({ columns, indexes }) => [columns[0].generated, indexes[0].name])).toEqual([
    ["identity", "a_code_idx"],
    ["identity", "sales_a_code_idx"],
  ]);
});

test("a ring of 10,000 tables needs one ALTER TABLE", async () => {
  const { model } = await fromObject({
    tables: {
      t: { columns: { id: { type: "integer", primaryKey: true }, next: { references: "t.id" } } },
    },
  });
  const [table] = model.schema.tables;
  const tables = Array.from({ length: 10_000 }, (_, index) => {
    const references = { schema: "public", name: `t${(index + 1) % 10_000}` };
    return { ...table, name: `t${index}`, foreignKeys: [{ ...table.foreignKeys[0], references }] };
  });
  const { ddl } = ddlOfSchema({ ...model.schema, tables }, "mssql");
  expect(ddl.match(/^ALTER TABLE/gm)).toHaveLength(1);
});
