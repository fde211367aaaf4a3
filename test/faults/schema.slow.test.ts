// The results that the samples state for reading and for the Model.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src";
import { dialectNamed } from "../../src/dialects/registry";
import { lookUpIn, read, withParts } from "../dialects/read";
import { createDatabase, engineOf, serverOf, testOn, type Server } from "../helpers/databases";
import { tempFolder, uniqueName } from "../helpers/folders";
import { entityOf } from "../helpers/models";

const sampleSql = (server: Server, name: string) =>
  readFileSync(join(__dirname, engineOf(server), `${name}.sql`), "utf8");

async function modelOf(server: Server, sql: string) {
  const { url } = await createDatabase(server, sql);
  const { model, warnings } = await generate({ source: { url }, target: "yaml", format: false });
  const fields = (className: string) =>
    Object.fromEntries(
      entityOf(model, className).fields.map((field) => [field.column.name, field]),
    );
  return {
    model,
    warnings: warnings.map(({ message }) => message),
    fields,
    ...lookUpIn(model.schema),
  };
}

const sample = (server: Server, name: string, more = "") =>
  modelOf(server, sampleSql(server, name) + more);

const writesOf = ({ table }: ReturnType<typeof lookUpIn>, name: string) => [
  table(name).accepts?.join(),
  table(name)
    .columns.flatMap((column) => (column.writable ? column.name : []))
    .join(),
];

describe("PostgreSQL", () => {
  test("checks of each shape list their values, and no other does", async () => {
    const { fields } = await sample("postgres", "check-shapes");
    const ab = ["a", "b"];
    const listed = Object.entries(fields("Pot")).map(([name, { values }]) => [name, values]);
    expect(Object.fromEntries(listed)).toEqual({
      ...{ any_form: ab, any_literal: ab, or_chain: ab, or_null: ab, single: ["a"], subset: ab },
      ...{ padded: ["a   ", "bb  "], finish: ["matt", "gloss"], level: ["1", "2"] },
    });
  });

  test("a child is keyed by its parent's key, and only a shared sequence is listed", async () => {
    const { model, table } = await sample("postgres", "inherits");
    expect(entityOf(model, "Ferry").primaryKey).toEqual(["id"]);
    expect(table("ferries").primaryKey).toBeUndefined();
    expect(table("ferries").inherits).toEqual([{ schema: "public", name: "vessels" }]);
    expect(model.schema.sequences).toEqual([
      {
        schema: "public",
        name: "vessels_id_seq",
        options: "as integer",
        ownedBy: { table: "vessels", column: "id" },
      },
    ]);
  });

  test("a serial needs no sequence listed, however long its name", async () => {
    const { model } = await modelOf(
      "postgres",
      `CREATE TABLE ${"a".repeat(28)}é${"a".repeat(30)} (${"b".repeat(40)} bigserial)`,
    );
    expect(model.schema.sequences).toBeUndefined();
  });

  test("views take writes by themselves or through a trigger", async () => {
    const result = await sample(
      "postgres",
      "writable-views",
      "CREATE VIEW total AS SELECT count(*) FROM parcels; CREATE VIEW loud AS SELECT id, upper(label) FROM parcels",
    );
    expect(writesOf(result, "open_parcels")).toEqual(["insert,update,delete", "id,label"]);
    expect(writesOf(result, "parcel_tags")[1]).toBe("id,tag");
    expect(writesOf(result, "loud")[1]).toBe("id");
    expect(writesOf(result, "total")).toEqual([undefined, ""]);
  });

  testOn("postgres18")("NOT NULL NOT VALID may be null when read, and must be given", async () => {
    const { fields } = await sample("postgres18", "not-null-not-valid");
    expect(fields("Reading").b).toMatchObject({ nullable: true, insert: "required" });
  });

  testOn("postgres18")("a PERIOD key gives a warning and no relation", async () => {
    const { model, warnings } = await sample("postgres18", "temporal-keys");
    expect(model.entities.flatMap(({ relations }) => relations)).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/of "bookings" gives no relation: its PERIOD/),
    ]);
  });

  testOn("postgres18")("a generated column is virtual", async () => {
    const { columns } = await sample("postgres18", "virtual-generated");
    expect(columns("tiles").area.computed).toEqual({ sql: "side * side" });
  });
});

describe("MySQL and MariaDB", () => {
  testOn("mysql8")("an emoji is read as it is", async () => {
    const { fields, warnings } = await sample(
      "mysql8",
      "emoji-default",
      `${sampleSql("mysql8", "emoji-enum")} CREATE TABLE polls (votes set('👍', 'why?', '👎') DEFAULT '👎')`,
    );
    expect(fields("Reaction").icon.default).toEqual({ kind: "literal", value: "👍" });
    expect(fields("Mood").mood.values).toEqual(["😀", "😢", "ok"]);
    expect(fields("Poll").votes).toMatchObject({
      values: ["👍", "why?", "👎"],
      default: { value: "👎" },
    });
    expect(warnings).toEqual([]);
  });

  testOn("mysql8")("a generated invisible key is the key", async () => {
    const { model, columns } = await sample("mysql8", "invisible-columns");
    expect(entityOf(model, "Log").primaryKey).toEqual(["my_row_id"]);
    expect(columns("logs").my_row_id).toMatchObject({ invisible: true, generated: "identity" });
  });

  testOn("mysql")("a versioned table's key leaves out the period's end", async () => {
    const { model, table, columns } = await sample("mysql", "system-versioned");
    expect(entityOf(model, "Quota").primaryKey).toEqual(["id"]);
    expect(table("tariffs").systemVersioned).toBe(true);
    expect(columns("quotas").until).toMatchObject({ generated: "system", period: "end" });
  });

  for (const server of ["mysql", "mysql8"] as const) {
    testOn(server)(`${server}: a tinyint(1) that is shown to hold codes is a number`, async () => {
      const { table } = await sample(
        server,
        "tinyint1-holding-codes",
        `
        CREATE TABLE grades (id tinyint(1) PRIMARY KEY CHECK (id BETWEEN 1 AND 5), flag tinyint(1) CHECK (flag < 2), low tinyint(1) CHECK (low >= -1));
        CREATE TABLE marks (grade_id tinyint(1), FOREIGN KEY (grade_id) REFERENCES grades (id));
        CREATE VIEW tiers AS SELECT tier AS level, plain FROM tickets`,
      );
      const flags = ["tickets", "grades", "marks", "tiers"].map((name) =>
        table(name).columns.flatMap((column) =>
          column.type.kind === "boolean" ? column.name : [],
        ),
      );
      expect(flags).toEqual([["plain"], ["flag"], [], ["plain"]]);
      expect(table("tickets").columns[3].default).toEqual({ kind: "literal", value: "2" });
    });

    testOn(server)(`${server}: views take writes`, async () => {
      const result = await modelOf(
        server,
        `CREATE TABLE t (id int PRIMARY KEY, n int);
        CREATE VIEW plain AS SELECT id, n FROM t; CREATE VIEW summed AS SELECT id, n + 1 AS m FROM t;
        CREATE VIEW joined AS SELECT a.id, b.n FROM t a JOIN t b ON a.id = b.n; CREATE VIEW total AS SELECT count(*) AS n FROM t`,
      );
      expect(["plain", "summed", "joined", "total"].map((name) => writesOf(result, name))).toEqual([
        ["insert,update,delete", "id,n"],
        ["update,delete", "id"],
        ["insert,update", "id,n"],
        [undefined, ""],
      ]);
    });
  }

  testOn("mysql8").each([
    ["", true],
    ["?ssl-mode=DISABLED&serverPublicKey=key.pem", true],
    ["?serverPublicKey=key.pem", true],
    ["?ssl-mode=DISABLED", false],
  ])("the first login of a caching_sha2_password account with %j", async (search, connects) => {
    // The account is new, so the server has not cached its password.
    const username = uniqueName().slice(-30);
    const server = serverOf("mysql8");
    const sql = sampleSql("mysql8", "caching-sha2-default-url").replaceAll(
      "case_app",
      `\`${username}\``,
    );
    const { url } = await createDatabase("mysql8", sql.replace(/^FLUSH.*/m, ""));
    try {
      const [key] = await server.query("SHOW STATUS LIKE 'Caching_sha2_password_rsa_public_key'");
      const cwd = tempFolder({ "key.pem": key.Value });
      const reading = read(withParts(url, { username, password: "secret", search }), { cwd });
      if (connects) expect((await reading).names).toEqual(["t"]);
      else await expect(reading).rejects.toThrow(/public key/i);
    } finally {
      await server.query(`DROP USER \`${username}\`@'%'`);
    }
  });
});

describe("SQLite", () => {
  test("types that can be known", async () => {
    const { each } = await sample("sqlite", "types-that-are-knowable");
    const types = [
      each("scan", "type").image,
      each("page", "type").scan_id,
      each("scan_search", "type").words,
    ];
    expect(types.map((type) => dialectNamed("sqlite").driverValue(type).type)).toEqual([
      "Buffer",
      "number",
      "string",
    ]);
  });

  test("a virtual table lists its shadow tables", async () => {
    const { names, table } = await sample("sqlite", "full-text-shadow-tables");
    expect(names).toEqual(["memo", "memo_search"]);
    expect(table("memo_search").shadowTables).toEqual(
      ["config", "content", "data", "docsize", "idx"].map((suffix) => `memo_search_${suffix}`),
    );
  });

  test("a date whose default is a number is one", async () => {
    const { each } = await sample("sqlite", "epoch-datetimes");
    const types = ["visits", "pulses", "tides"].map((name) => each(name, "type").seen_at);
    expect(types.map(({ epoch }) => epoch)).toEqual([undefined, "seconds", "julianDays"]);
    expect(types.map((type) => dialectNamed("sqlite").driverValue(type).type)).toEqual([
      "string",
      "number",
      "number",
    ]);
  });

  test.each([
    ["unixepoch()", "seconds"],
    ["CAST(strftime('%s', 'now') AS integer)", "seconds"],
    ["(julianday('now') - 2440587.5) * 86400.0", "seconds"],
    ["1714557600", "seconds"],
    ["unixepoch('subsec') * 1000", "milliseconds"],
    ["1000 * strftime('%s', 'now')", "milliseconds"],
    ["CAST((julianday('now') - 2440587.5) * 86400000 AS integer)", "milliseconds"],
    ["strftime('%s', 'now') || substr(strftime('%f', 'now'), 4)", "milliseconds"],
    ["datetime(unixepoch(), 'unixepoch')", undefined],
    ["strftime('%Y-%m-%d %H:%M:%S', 'now')", undefined],
    ["'2020-01-01'", undefined],
    ["0", undefined],
  ])("the default %s counts %s", async (sql, epoch) => {
    const { each } = await modelOf("sqlite", `CREATE TABLE t (at datetime DEFAULT (${sql}))`);
    expect(each("t", "type").at.epoch).toBe(epoch);
  });

  test("a view takes the writes that it has triggers for", async () => {
    const result = await modelOf(
      "sqlite",
      `CREATE TABLE t (a int, b int); CREATE VIEW v AS SELECT * FROM t;
      CREATE TRIGGER t INSTEAD OF UPDATE OF B ON v BEGIN UPDATE t SET b = NEW.b; END;
      CREATE TRIGGER d INSTEAD OF DELETE ON v BEGIN DELETE FROM t; END`,
    );
    expect(writesOf(result, "v")).toEqual(["update,delete", "b"]);
  });
});

testOn("mysql").each(["typeorm", "mikro-orm", "sql"] as const)(
  "%s warns that it cannot create a column that is numbered in groups",
  async (target) => {
    const { url } = await createDatabase(
      "mysql",
      `CREATE TABLE tickets (kind int, id int AUTO_INCREMENT, PRIMARY KEY (kind, id)) ENGINE = MyISAM;
      CREATE TABLE stubs (kind int, id int AUTO_INCREMENT, PRIMARY KEY (kind, id), KEY (id))`,
    );
    const { warnings } = await generate({ source: { url }, target, format: false });
    expect(warnings).toMatchObject([
      { code: "not-created", message: expect.stringMatching(/tickets.*MyISAM/) },
    ]);
  },
);
