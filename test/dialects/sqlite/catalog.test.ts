import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import Sqlite from "better-sqlite3";
import { createDatabase } from "../../helpers/databases";
import { tempFolder } from "../../helpers/folders";
import { expression, failureOf, literal, password, read, readSql } from "../read";

describe("what only the CREATE statements tell", () => {
  test("names, checks, collations and deferred keys, in any quoting", async () => {
    const { table, columns, each } = await readSql(
      "sqlite",
      `CREATE TABLE Parent (Id INTEGER CONSTRAINT [the key] PRIMARY KEY AUTOINCREMENT);
      CREATE TABLE 'child' ( -- a comment, with (brackets and 'quotes
        [a b] INT CONSTRAINT "up" REFERENCES PARENT DEFERRABLE INITIALLY DEFERRED, /* CHECK (no) */
        \`check\` TEXT COLLATE NOCASE CHECK (\`check\` IN ('x,', ')')) DEFAULT "quoted",
        bare TEXT DEFAULT word, bytes BLOB DEFAULT x'00', plus INT DEFAULT +1,
        shout AS (upper(bare)),
        CONSTRAINT one UNIQUE (BARE COLLATE NOCASE DESC) ON CONFLICT REPLACE
        CONSTRAINT two CHECK (plus > 0)
      );
      CREATE UNIQUE INDEX part ON child (lower(bare) DESC, plus) WHERE plus IN (1, 2);
      ALTER TABLE child ADD COLUMN late INT REFERENCES parent (ID) ON DELETE SET NULL;`,
    );
    expect(table("Parent").primaryKey).toEqual({ name: "the key", columns: ["Id"] });
    expect(columns("Parent").Id).toMatchObject({
      generated: "serial",
      nullable: false,
      impliedNotNull: true,
    });
    const toParent = { references: { name: "Parent" }, referencedColumns: ["Id"] };
    expect(table("child")).toMatchObject({
      foreignKeys: [
        { name: "up", columns: ["a b"], deferrable: "deferred", ...toParent },
        { columns: ["late"], onDelete: "set null", ...toParent },
      ],
      uniques: [{ name: "one", columns: ["bare"] }],
      checks: [{ sql: "`check` IN ('x,', ')')" }, { name: "two", sql: "plus > 0" }],
      indexes: [
        {
          unique: true,
          parts: [{ expression: "lower(bare)", descending: true }, { column: "plus" }],
          where: "plus IN (1, 2)",
        },
      ],
    });
    expect(columns("child")).toMatchObject({
      check: { collation: "NOCASE" },
      shout: { computed: { sql: "upper(bare)" } },
    });
    expect(each("child", "default")).toEqual({
      check: literal("quoted"),
      bare: literal("word"),
      bytes: expression("x'00'"),
      plus: literal("1"),
    });
  });

  test("virtual, strict and keyed tables, but not the engine's own", async () => {
    const { names, table } = await readSql(
      "sqlite",
      `CREATE VIRTUAL TABLE search USING fts5 (title, body);
      CREATE TABLE firm (id INTEGER PRIMARY KEY, what ANY) STRICT, WITHOUT ROWID;
      ANALYZE;`,
    );
    expect(names).toEqual(["firm", "search"]);
    expect(table("search")).toMatchObject({
      external: true,
      columns: [{ name: "title" }, { name: "body" }],
    });
    expect(table("firm")).toMatchObject({ strict: true, withoutRowid: true });
  });

  test("a type is not taken for what it only resembles", async () => {
    const { table } = await readSql(
      "sqlite",
      `CREATE TABLE t (loose, photo BLOB, spot POINT, n INT, word TEXT);
      CREATE VIEW v AS SELECT loose, photo, spot FROM t;
      CREATE VIEW mixed AS SELECT n FROM t UNION SELECT word FROM t;`,
    );
    const kinds = (name: string) => table(name).columns.map(({ type }) => type.kind);
    expect([kinds("v"), kinds("mixed")]).toEqual([["other", "blob", "other"], ["other"]]);
  });

  test("a broken view, or a table whose module is missing, is left out with a warning", async () => {
    const { url } = await createDatabase(
      "sqlite",
      "CREATE TABLE kept (a); CREATE VIEW stale AS SELECT a FROM gone",
    );
    new Sqlite(url)
      .unsafeMode()
      .exec(
        `PRAGMA writable_schema = ON;
        INSERT INTO sqlite_schema VALUES ('table', 'near', 'near', 0, 'CREATE VIRTUAL TABLE near USING vec0(a)')`,
      )
      .close();
    const { names, warnings } = await read(url);
    expect(names).toEqual(["kept"]);
    expect(warnings.map(({ message }) => message)).toEqual([
      '"near" is left out: no such module: vec0.',
      '"stale" is left out: no such table: main.gone.',
    ]);
  });
});

describe("files", () => {
  const oneTable = () => createDatabase("sqlite", "CREATE TABLE t (a)");

  test("are found by path and by every form of URL, and stay as they are", async () => {
    const bytes = readFileSync((await oneTable()).url);
    const cwd = tempFolder({ "my data/a%20b.db": bytes, "app.db": bytes });
    const file = join(cwd, "app.db");
    const forms = [
      ...["app.db", file, "my data/a%20b.db", pathToFileURL(join(cwd, "my data/a%20b.db")).href],
      ...["file:./app.db?connection_limit=1", `file://localhost${file}`, `jdbc:sqlite:${file}`],
      ...["sqlite:app.db", "sqlite://app.db", `sqlite://${file}`, "sqlite3:app.db"],
      ...["sqlite:///app.db", `sqlite+pysqlite:///${file}`],
    ];
    for (const form of forms)
      expect([form, (await read(form, { cwd })).names]).toEqual([form, ["t"]]);
    expect(readdirSync(cwd).sort()).toEqual(["app.db", "my data"]);
    expect(readFileSync(file)).toEqual(bytes);
  });

  test("a missing one is an error, and is never created", async () => {
    const cwd = tempFolder();
    for (const form of ["new.db", "file:new.db?mode=rwc", `sqlite:new.db?key=${password}`]) {
      const driverOptions = { readonly: false, fileMustExist: false };
      expect(await failureOf(form, { cwd, driverOptions })).toBe(
        `There is no SQLite file at "${join(cwd, "new.db")}".`,
      );
    }
    expect(readdirSync(cwd)).toEqual([]);
    expect(await failureOf(cwd)).toMatch(/is not a file/);
    for (const form of [":memory:", "sqlite::memory:", "sqlite:///:memory:"]) {
      expect(await failureOf(form)).toMatch(/in-memory/);
    }
  });

  test.each([
    ["dump.sql", /not a database.*codegen from-sql/s],
    ["schema.yaml", /not a database.*codegen from-yaml/s],
    ["secret.db", /not a database.*encrypted/s],
  ])("%s is no database", async (name, message) => {
    const cwd = tempFolder({ [name]: "Some other text. ".repeat(50) });
    expect(await failureOf(name, { cwd })).toMatch(message);
  });

  test("a damaged one is an error", async () => {
    const { url } = await oneTable();
    writeFileSync(url, readFileSync(url).fill(0xff, 100));
    expect(await failureOf(url)).toMatch(/test\.db.*malformed/);
  });

  test("a locked one is an error once the wait is over", async () => {
    const { url } = await oneTable();
    const writer = new Sqlite(url).exec("BEGIN EXCLUSIVE");
    expect(await failureOf(url, { driverOptions: { timeout: 20 } })).toMatch(
      /locked.*Another program/s,
    );
    writer.close();
  });

  test("a change that is committed during the read is not seen", async () => {
    const { url } = await oneTable();
    const writer = new Sqlite(url).exec("PRAGMA journal_mode = WAL; CREATE TABLE in_log (a)");
    expect(readdirSync(dirname(url))).toContain("test.db-wal");
    let hasChanged = false;
    const verbose = (sql: string) => {
      if (hasChanged || !sql.includes("pragma_table_xinfo")) return;
      hasChanged = true;
      writer.exec("ALTER TABLE t RENAME a TO b; DROP TABLE in_log");
    };
    const { names, columns } = await read(url, { driverOptions: { verbose } });
    writer.close();
    expect([hasChanged, names, Object.keys(columns("t"))]).toEqual([true, ["in_log", "t"], ["a"]]);
  });
});
