import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { findSqlFiles } from "../../../src/sources/sql/find-sql-files";
import { tempFolder } from "../../helpers/folders";
import { fromFiles } from "./from-files";

const empty = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

test.each<[string, string[], string[]]>([
  [
    "Flyway",
    [
      "beforeMigrate.sql",
      "V1__z.sql",
      "z/V1.1__a.sql",
      "V1_2__a.sql",
      "a/V1.10__a.sql",
      "V2__a.sql",
      "V10__a.sql",
      "R__a.sql",
      "R__b.sql",
      "afterMigrate.sql",
    ],
    ["U2__a.sql", "afterClean.sql", "V3__a.java"],
  ],
  [
    "a Flyway baseline",
    ["B5__all.sql", "V5.1__a.sql", "R__a.sql"],
    ["B2__all.sql", "V1__a.sql", "V5__a.sql"],
  ],
  [
    "Prisma",
    ["0_init/migration.sql", "20240101000000_b/migration.sql", "20240201000000_a/migration.sql"],
    ["migration_lock.toml", "0_init/down.sql"],
  ],
  [
    "golang-migrate",
    ["1_b.up.sql", "2_a.up.sql", "10_a.up.sql"],
    ["1_b.down.sql", "10_a.down.sql"],
  ],
  [
    "Diesel",
    [
      "00000000000000_diesel_initial_setup/up.sql",
      "2024-01-31-120000_b/up.sql",
      "2024-02-01-090000_a/up.sql",
    ],
    ["2024-01-31-120000_b/down.sql"],
  ],
  ["Postgrator and yoyo", ["001.do.a.sql", "002.b.sql"], ["001.undo.a.sql", "002.b.rollback.sql"]],
  [
    "db-migrate",
    ["sqls/1-a-up.sql", "sqls/2_scale_down.sql", "sqls/3_down_payment.sql"],
    ["sqls/1-a-down.sql"],
  ],
  [
    "up and down folders",
    ["up/1.sql", "up/2.sql"],
    ["down/1.sql", ".git/x.sql", "node_modules/a/x.sql"],
  ],
  ["names without a version", ["9.sql", "step2.sql", "step10.SQL"], ["README.md"]],
])("a folder runs in order: %s", (_, run, leftOut) => {
  const cwd = tempFolder(empty([...run, ...leftOut]));
  expect(findSqlFiles(["."], cwd)).toEqual(run.map((path) => join(path)));
});

test("Drizzle's journal and Sqitch's plan give the order", () => {
  const cwd = tempFolder({
    ...empty(["drizzle/0001_a.sql", "drizzle/0001_b.sql", "drizzle/0002_dropped.sql"]),
    "drizzle/meta/_journal.json": JSON.stringify({
      entries: [{ tag: "0001_b" }, { tag: "0001_a" }],
    }),
    "sqitch/sqitch.plan":
      "%project=a\n\nusers 2024 A\n# no\n@v1 2024 A\nflips [users] 2024 A\nusers [users@v1] 2024 A\n",
    "broken/meta/_journal.json": "<<<<<<< HEAD",
  });
  expect(findSqlFiles(["drizzle", "sqitch"], cwd)).toEqual(
    [
      "drizzle/0001_b",
      "drizzle/0001_a",
      "sqitch/deploy/users@v1",
      "sqitch/deploy/flips",
      "sqitch/deploy/users",
    ].map((name) => join(`${name}.sql`)),
  );
  expect(() => findSqlFiles(["broken"], cwd)).toThrow(/_journal.json: this is not a journal/);
});

test("files run as they are given, and a link to a folder above is not followed", () => {
  const cwd = tempFolder(empty(["b.sql", "a.down.sql", "m/1.sql"]));
  symlinkSync(join(cwd, "m"), join(cwd, "m/again"), "dir");
  expect(findSqlFiles(["b.sql", "m", "a.down.sql"], cwd)).toEqual([
    "b.sql",
    join("m/1.sql"),
    "a.down.sql",
  ]);
});

test.each([
  ["-- migrate:up transaction:false", "-- migrate:down"],
  ["-- +goose Up\n-- +goose StatementBegin", "-- +goose StatementEnd\n-- +goose Down"],
  ["-- +migrate Up", "-- +migrate Down"],
  ["-- Up Migration", "-- Down Migration"],
  ["-- Up", "-- Down"],
  ["# --- !Ups", "# --- !Downs"],
  ["", "---- create above / drop below ----"],
  ["", "-- //@UNDO"],
])("a down section is left out: %j to %j", async (up, down) => {
  const sql = `${up}\nCREATE TABLE a (b text DEFAULT '\n-- migrate:down\n', c int)\n${down}\nDROP TABLE a;`;
  expect((await fromFiles("sqlite", { "1.sql": sql })).columns).toEqual({ a: ["b", "c"] });
});

test("a down section may come first, and a lone `-- down` is a comment", async () => {
  const { columns } = await fromFiles("sqlite", {
    "1.sql": "-- migrate:down\nDROP TABLE a;\n-- migrate:up\nCREATE TABLE a (x int);",
    "2.sql": "-- down\nCREATE TABLE b (x int)\n--> statement-breakpoint\nCREATE TABLE c (x int)",
  });
  expect(Object.keys(columns)).toEqual(["a", "b", "c"]);
});

test("what cannot be run is named", async () => {
  const files = { "m/1.down.sql": "", "a.sql": "" };
  await expect(fromFiles("sqlite", files, ["m"])).rejects.toThrow("m: the folder has no .sql file");
  await expect(fromFiles("sqlite", files, ["b.sql"])).rejects.toThrow(
    "b.sql: there is no such file",
  );
  await expect(fromFiles(undefined, files)).rejects.toThrow(
    /need a dialect.*\n.*--dialect postgres/,
  );
  for (const dialect of ["mysql", "mssql", "oracle"] as const) {
    await expect(fromFiles(dialect, files)).rejects.toThrow("codegen from-db");
  }
});
