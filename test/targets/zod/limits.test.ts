import { createDatabase, engines, testOn } from "../../helpers/databases";
import { Project } from "../../helpers/project";

/** A column `c`, values that its insert schema takes, and values that it refuses. */
type Column = [definition: string, taken: unknown[], refused: unknown[]];

const everywhere: Column[] = [
  ["varchar(2)", ["", "ab", "😀😀"], ["abc", 1]],
  ["integer CHECK (c > 0 AND c <= 5)", [1, 5], [0, 6, 1.5, "1"]],
  ["integer CHECK (c BETWEEN -2 AND 2)", [-2, 2], [-3, 3]],
  ["integer CHECK (c < 0 OR c > 5)", [-1, 6], []],
  ["integer CHECK (NOT c > 5)", [-1, 5], []],
  ["integer CHECK (c > 1 - 5)", [-3], []],
  ["integer CHECK (c IN (1, 3))", [1, 3], [2]],
  ["varchar(9) CHECK (c IN ('a', 'it''s'))", ["a", "it's"], ["b"]],
  ["varchar(9) CHECK (c > '5')", ["6"], []],
];

const sized: Column[] = [
  ["smallint", [-32768, 32767], [-32769, 32768]],
  ["integer", [-(2 ** 31), 2 ** 31 - 1], [2 ** 31]],
  ["decimal(4,2)", ["-99.99", "1", ".5", "01.500"], ["100", "0.001", "", "1,5"]],
  ["decimal(4,2) CHECK (c > 0)", ["0.01"], ["0", "-1"]],
  ["varchar(9) CHECK (char_length(c) > 1 AND char_length(c) <= 3)", ["ab", "abc"], ["a", "abcd"]],
  ["uuid", ["00000000-0000-0000-0000-000000000001"], ["1"]],
];

const columns: Record<string, Column[]> = {
  postgres: [
    ...everywhere,
    ...sized,
    ["bigint CHECK (c >= 0)", ["0", "9223372036854775807"], ["9223372036854775808", "-1", "1.5"]],
    ["mood", ["low"], ["other"]],
    ["grade", [1, 5], [0, 6]],
    ["numeric CHECK (c::integer <= 5)", ["5.4"], []],
    ["code", ["abc"], ["ab"]],
    ["varchar(2)[]", [[], ["ab"]], [["abc"], "ab"]],
    ["double precision CHECK (c >= 0.5)", [0.5], [0.4]],
  ],
  mysql: [
    ...everywhere,
    ...sized,
    ["tinyint unsigned", [0, 255], [-1, 256]],
    ["mediumint", [8388607], [8388608]],
    ["decimal(3,1) unsigned", ["0"], ["-1"]],
    ["tinytext", ["a".repeat(255)], ["a".repeat(256)]],
    ["enum('low', 'high')", ["low"], ["other"]],
    ["set('a', 'b')", ["", "a,b"], ["a,c"]],
    ["varchar(9) CHECK (length(c) >= 4)", ["😀"], []],
  ],
  sqlite: [
    ...everywhere,
    ["smallint", [2 ** 40], [0.5]],
    ["decimal(4,2)", [99.99], [100]],
    ["text CHECK (length(c) BETWEEN 1 AND 2)", ["a", "ab"], ["", "abc"]],
  ],
};

const types = `CREATE TYPE mood AS ENUM ('low');
  CREATE DOMAIN positive AS integer CHECK (VALUE > 0);
  CREATE DOMAIN grade AS positive CHECK (VALUE <= 5);
  CREATE DOMAIN code AS text CHECK (length(VALUE) >= 3);`;

for (const engine of engines) {
  testOn(engine)(
    `${engine}: Zod enforces lengths, ranges and enums, and the database agrees`,
    async () => {
      const tables = columns[engine].map(
        ([definition], index) => `CREATE TABLE t${index} (c ${definition});`,
      );
      const database = await createDatabase(
        engine,
        (engine === "postgres" ? types : "") + tables.join(""),
      );
      const project = new Project();
      await project.generate({ source: { url: database.url }, target: "zod" });
      await project.compile();
      const passed = await project.run(
        `const schemas = await load();
      return input.map(([definition, ...lists], index) => [
        definition,
        ...["Insert", "Update"].map((use) =>
          lists.flat().filter((c) => schemas["T" + index + use + "Schema"].safeParse({ c }).success),
        ),
      ]);`,
        columns[engine],
      );
      expect(passed).toEqual(
        columns[engine].map(([definition, taken]) => [definition, taken, taken]),
      );
      for (const [index, [, taken]] of columns[engine].entries()) {
        const rows = taken.map((_, at) => (engine === "postgres" ? `($${at + 1})` : "(?)"));
        await database.query(`INSERT INTO t${index} VALUES ${rows}`, taken);
      }
    },
  );
}

test("an insert needs its required columns, and drops those that cannot be written", async () => {
  const { url } = await createDatabase(
    "sqlite",
    `CREATE TABLE rug (id INTEGER PRIMARY KEY, wide INT NOT NULL, note TEXT, area INT AS (wide * wide));
    CREATE TABLE odd (id INTEGER PRIMARY KEY, "constructor" TEXT NOT NULL, "toString" TEXT, "valueOf" INT AS (id));
    CREATE VIEW seen AS SELECT wide FROM rug;`,
  );
  const project = new Project();
  await project.generate({ source: { url }, target: "zod" });
  await project.compile();
  await project.run(`
    const { RugInsertSchema, RugUpdateSchema, OddInsertSchema, OddUpdateSchema, ...rest } = await load();
    assert.deepEqual(RugInsertSchema.parse({ wide: 1, area: 2 }), { wide: 1 });
    assert.throws(() => RugInsertSchema.parse({}));
    assert.throws(() => RugUpdateSchema.parse({ wide: null }));
    assert.deepEqual(RugUpdateSchema.parse({ note: null }), { note: null });
    assert.equal(JSON.stringify(OddInsertSchema.parse({ constructor: "a" })), '{"constructor":"a"}');
    assert.throws(() => OddInsertSchema.parse({}));
    assert.equal(JSON.stringify(OddUpdateSchema.parse({})), "{}");
    assert.deepEqual(Object.keys(rest), ["OddSchema", "RugSchema", "SeenSchema"]);`);
});

test("SQL Server's and Oracle's own types have their own limits and values", async () => {
  const typesOf = {
    mssql: {
      small: "tinyint",
      word: "nvarchar(2)",
      flag: "bit",
      big: "bigint",
      price: "decimal(4,2)",
    },
    oracle: { small: "number(2)", word: "varchar2(2)", at: "date", bytes: "raw(2)" },
  };
  const project = new Project().write({
    "types.ts": `
      import type { Selectable } from "kysely";
      import type * as mssql from "./mssql/kysely/index.js";
      import type * as oracle from "./oracle/kysely/index.js";
      export const a: Selectable<mssql.T> = { small: 255, word: "ab", flag: true, big: "1", price: 99.99 };
      export const b: Selectable<oracle.T> = { small: -99, word: "ab", at: new Date(), bytes: Buffer.alloc(2) };`,
  });
  for (const [dialect, columns] of Object.entries(typesOf)) {
    for (const target of ["zod", "kysely"] as const) {
      await project.generate({
        source: { schema: { dialect, tables: { t: { columns } } } },
        target,
        out: `${dialect}/${target}`,
      });
    }
  }
  await project.compile();
  await project.run(`
    const { a, b } = await load("types.js");
    const cases = {
      mssql: [a, { small: -1 }, { small: 256 }, { word: "abc" }, { flag: 1 }, { price: 100 }],
      oracle: [b, { small: 100 }, { small: 0.5 }, { word: "abc" }, { bytes: Buffer.alloc(3) }],
    };
    for (const [dialect, [row, ...faults]] of Object.entries(cases)) {
      const { TSchema } = await load(dialect + "/zod/index.js");
      TSchema.parse(row);
      for (const fault of faults) assert.throws(() => TSchema.parse({ ...row, ...fault }), undefined, JSON.stringify(fault));
    }`);
});
