// What only MariaDB has. catalog.test.ts has the rest.
import { generate } from "../../../src";
import { createDatabase, describeOn, type TestDatabase } from "../../helpers/databases";
import { read, readSql } from "../read";

const sql = `
  CREATE TABLE odd (packed text COMPRESSED INVISIBLE, spot point REF_SYSTEM_ID=4326, free point);

  CREATE TABLE doc (
    old_name json, checked text CHECK (json_valid(checked)), plain longtext,
    filled json CHECK (json_valid(filled) AND json_length(filled) > 0),
    CONSTRAINT plain CHECK (json_valid(plain))
  );
  ALTER TABLE doc RENAME COLUMN old_name TO body;
  CREATE VIEW doc_view AS SELECT body, plain, json_object('a', 1) AS built FROM doc;

  CREATE SEQUENCE counter;
  CREATE TABLE versioned (
    id int DEFAULT nextval(counter),
    since timestamp(6) GENERATED ALWAYS AS ROW START, till timestamp(6) GENERATED ALWAYS AS ROW END,
    PERIOD FOR SYSTEM_TIME (since, till)
  ) WITH SYSTEM VERSIONING;`;

describeOn("mysql")("MariaDB", () => {
  let database: TestDatabase;
  let result: Awaited<ReturnType<typeof read>>;
  beforeAll(async () => {
    database = await createDatabase("mysql", sql);
    result = await read(database.url);
  });

  test("reads compressed columns, and the SRIDs that SHOW CREATE leaves out", () => {
    const { packed, spot, free } = result.columns("odd");
    expect(packed).toMatchObject({ invisible: true, type: { kind: "text", native: "text" } });
    expect([spot.type.srid, free.type.srid]).toEqual([4326, undefined]);
    expect(result.warnings).toEqual([]);
  });

  test("the script declares an SRID again, which no dump would show", async () => {
    const source = { url: database.url };
    const { files } = await generate({ source, target: "sql", include: ["odd"] });
    expect((await readSql("mysql", files[0].content)).columns("odd").spot.type.srid).toBe(4326);
  });

  test("a column is JSON exactly where the driver parses it", async () => {
    await database.run(`INSERT INTO doc VALUES ('[1]', '[1]', '[1]', '[1]')`);
    for (const name of ["doc", "doc_view"]) {
      const [row] = await database.query(`SELECT * FROM ${name}`);
      const parsed = Object.keys(row).filter((key) => typeof row[key] === "object");
      const json = result.table(name).columns.filter(({ type }) => type.kind === "json");
      expect(json.map((column) => column.name)).toEqual(parsed);
      expect(parsed.length).toBeGreaterThan(1);
    }
    expect(result.table("doc").checks.map(({ name }) => name)).toEqual(["filled", "plain"]);
  });

  test("reads a system-versioned table, and no sequence", () => {
    expect(result.names).toEqual(["doc", "doc_view", "odd", "versioned"]);
    expect(result.columns("versioned")).toMatchObject({
      since: { generated: "system" },
      till: { generated: "system" },
    });
  });
});
