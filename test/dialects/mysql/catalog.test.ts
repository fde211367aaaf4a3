import { allowedValuesOf } from "../../../src/schema/allowed-values";
import { createDatabase, describeOn, type TestDatabase } from "../../helpers/databases";
import { proxyTo } from "../proxy";
import {
  databaseName,
  expression,
  failureOf,
  literal,
  read,
  withAccount,
  withParts,
} from "../read";

const sql = `
  SET sql_mode = 'STRICT_TRANS_TABLES';
  CREATE TABLE odd (
    id int PRIMARY KEY COMMENT 'It''s the key',
    face enum('a''b', 'c\\\\d', '😀', '🙁!', '?!?') NOT NULL DEFAULT '🙁!',
    faces set('x', '😀') DEFAULT 'x,😀',
    greeting varchar(9) NOT NULL DEFAULT 'hi 😀',
    question text DEFAULT ('why?'),
    asked json DEFAULT ('["a?"]'),
    mood varchar(4),
    bytes binary(2) DEFAULT x'ff00',
    packed text INVISIBLE,
    latin varchar(3) CHARACTER SET latin1,
    never datetime DEFAULT '0000-00-00 00:00:00',
    touched timestamp(3) NULL ON UPDATE CURRENT_TIMESTAMP(3),
    next_id int AS (id + 1) VIRTUAL,
    spot point NOT NULL,
    CONSTRAINT mood CHECK (mood IN ('😀', 'it''s')),
    UNIQUE KEY prefix (greeting(3)), FULLTEXT KEY words (question), SPATIAL KEY near (spot)
  ) COMMENT 'Odd ones';

  CREATE TABLE doc (body json, CONSTRAINT filled CHECK (json_length(body) > 0));
  CREATE VIEW doc_view AS SELECT body FROM doc;

  SET foreign_key_checks = 0;
  CREATE TABLE early (
    a int, b int,
    FOREIGN KEY (a) REFERENCES late (ID) ON DELETE CASCADE,
    FOREIGN KEY (b) REFERENCES late (id) ON DELETE NO ACTION ON UPDATE SET NULL
  );
  CREATE TABLE late (id int PRIMARY KEY);`;

for (const server of ["mysql", "mysql8"] as const) {
  describeOn(server)(server, () => {
    let database: TestDatabase;
    let result: Awaited<ReturnType<typeof read>>;
    beforeAll(async () => {
      database = await createDatabase(server, sql);
      result = await read(database.url);
    });

    test("reads the labels, defaults and checks that its catalog garbles", () => {
      expect(result.warnings).toEqual([]);
      expect(result.each("odd", "type")).toMatchObject({
        face: { kind: "enum", values: ["a'b", "c\\d", "😀", "🙁!", "?!?"] },
        faces: { kind: "set", values: ["x", "😀"] },
      });
      expect(result.each("odd", "default")).toEqual({
        face: literal("🙁!"),
        faces: literal("x,😀"),
        greeting: literal("hi 😀"),
        question: literal("why?"),
        asked: literal('["a?"]'),
        bytes: expression("x'ff00'"),
        never: literal("0000-00-00 00:00:00"),
      });
      expect(allowedValuesOf(result.table("odd").checks[0], "mysql")).toEqual({
        column: "mood",
        values: ["😀", "it's"],
      });
    });

    test("reads comments, collations, ON UPDATE and every kind of index", () => {
      expect(result.table("odd")).toMatchObject({
        comment: "Odd ones",
        uniques: [],
        indexes: [
          { name: "near", method: "spatial", parts: [{ column: "spot" }] },
          { name: "prefix", unique: true, parts: [{ column: "greeting", length: 3 }] },
          { name: "words", method: "fulltext" },
        ],
      });
      expect(result.columns("odd")).toMatchObject({
        id: { comment: "It's the key" },
        packed: { invisible: true },
        latin: { collation: "latin1_swedish_ci" },
        touched: { onUpdate: "CURRENT_TIMESTAMP(3)" },
        next_id: { computed: { sql: "`id` + 1" } },
      });
    });

    test("a key's columns are spelled as its target spells them", () => {
      expect(result.table("early").foreignKeys[0].referencedColumns).toEqual(["id"]);
    });

    test("the schema does not depend on the database's name or the driver's row options", async () => {
      const driverOptions = {
        rowsAsArray: true,
        typeCast: false,
        charset: "latin1",
        bigNumberStrings: true,
        supportBigNumbers: true,
      };
      const { url } = await createDatabase(server, sql);
      expect((await read(url, { driverOptions })).schema).toStrictEqual(result.schema);
    });

    test("reads several databases, and keys between them", async () => {
      const name = databaseName(database.url);
      const other = await createDatabase(
        server,
        `CREATE TABLE far (id int, FOREIGN KEY (id) REFERENCES ${name}.late (id))`,
      );
      const { table } = await read(other.url, { schemas: [name, databaseName(other.url)] });
      expect([table("far").schema, table("late").schema]).toEqual(["", name]);
      expect(table("far").foreignKeys[0].references).toEqual({ schema: name, name: "late" });

      expect(await failureOf(other.url, { schemas: [`${name}x`] })).toContain(
        `Did you mean "${name}"?`,
      );
      expect(await failureOf(withParts(other.url, { pathname: "" }))).toMatch(/names no database/);
    });

    test("a broken view is left out with a warning", async () => {
      const { url } = await createDatabase(
        server,
        "CREATE TABLE a (x int); CREATE TABLE b (x int); CREATE VIEW v AS SELECT x FROM a; DROP TABLE a",
      );
      expect(await read(url)).toMatchObject({
        names: ["b"],
        warnings: [{ code: "unreadable-table", message: expect.stringContaining('"v"') }],
      });
    });

    test("an account that may only SELECT gets the same tables, in a fixed number of queries", async () => {
      const copy = await createDatabase(server, sql);
      await withAccount(server, copy.url, async ({ name, url }) => {
        await copy.query(`GRANT SELECT, SHOW VIEW ON ${databaseName(url)}.* TO ${name}`);
        // The proxy offers no TLS, which MySQL needs for an account's first login.
        await read(url);
        const proxy = await proxyTo(copy);
        const viaProxy = withParts(url, { port: proxy.port });
        expect(await read(viaProxy)).toMatchObject({ schema: result.schema, warnings: [] });
        const count = proxy.seen.queries.splice(0).length;
        await copy.run("CREATE TABLE more (id int, FOREIGN KEY (id) REFERENCES late (id))");
        await read(viaProxy);
        expect(proxy.seen.queries).toHaveLength(count);
      });
    });

    test("grants by table or column give a warning, and all that they allow", async () => {
      await withAccount(server, database.url, async ({ name, url }) => {
        await database.run(`GRANT SELECT ON doc TO ${name}; GRANT SELECT (id) ON odd TO ${name}`);
        const { names, table, warnings } = await read(url);
        expect(names).toEqual(["doc", "odd"]);
        expect(table("doc")).toStrictEqual(result.table("doc"));
        expect(warnings).toEqual([
          { code: "missing-privileges", message: expect.stringContaining(databaseName(url)) },
        ]);
      });
    });
  });
}
