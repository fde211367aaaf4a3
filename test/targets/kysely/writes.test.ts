import { createDatabase, engines, testOn } from "../../helpers/databases";
import { Project } from "../../helpers/project";

/** A column's type, values that it takes, what each then reads back as, and values that must not compile. */
type Column = [type: string, taken: string[], readBack: string, refused: string[]];

const instant = 'new Date("2020-01-02T03:04:05Z")';
const day = "new Date(2020, 0, 2)";
const bytes: Column = ["blob", ['Buffer.from("a")'], 'Buffer.from("a")', ['"a"']];

const columns: Record<string, Column[]> = {
  postgres: [
    ["bigint", ["5", "5n", '"5"'], '"5"', ["true"]],
    ["numeric(3,1)", ["1.5", '"1.5"'], '"1.5"', ["null"]],
    ["timestamptz", [instant, '"2020-01-02T03:04:05Z"'], instant, ["0"]],
    ["date", [day, '"2020-01-02"'], day, ["0"]],
    ["jsonb", ["{ a: [1] }", `'{"a": [1]}'`], "{ a: [1] }", ["[1]"]],
    ["point", ['"(1,2)"'], "{ x: 1, y: 2 }", ["{ x: 1, y: 2 }"]],
    ["mood[]", ['["low"]', '"{low}"'], '"{low}"', ['["other"]']],
    ["bytea", bytes[1], bytes[2], bytes[3]],
  ],
  mysql: [
    ["bigint", ["5", "5n", '"5"'], "5", ["true"]],
    ["decimal(3,1)", ["1.5", '"1.5"'], '"1.5"', ["null"]],
    ["datetime", [day, '"2020-01-02 00:00:00"'], day, ["0"]],
    ["json", [`'{"a": [1]}'`], "{ a: [1] }", ["{ a: [1] }"]],
    ["enum('low', 'high')", ['"low"'], '"low"', ['"other"']],
    ["int INVISIBLE DEFAULT 1", ["2"], "undefined", ["null"]],
    bytes,
  ],
  sqlite: [
    ["bigint", ["5", "5n", '"5"'], "5", ["true"]],
    ["decimal(3,1)", ["1.5", '"1.5"'], "1.5", ["null"]],
    ["boolean", ["1"], "1", ["true"]],
    ["datetime", ['"2020-01-02"'], '"2020-01-02"', [instant]],
    ["json", ['"[1]"'], '"[1]"', ["[1]"]],
    bytes,
  ],
};

for (const engine of engines) {
  testOn(engine)(
    `${engine}: the driver stores each value that an insert's type allows`,
    async () => {
      const tables = columns[engine].map(
        ([type], index) => `CREATE TABLE t${index} (id int, c ${type} NOT NULL);`,
      );
      const before = engine === "postgres" ? "CREATE TYPE mood AS ENUM ('low', 'high');" : "";
      const { url } = await createDatabase(engine, before + tables.join(""));
      const steps = columns[engine].flatMap(([, taken, readBack, refused], index) => [
        ...taken.map(
          (value) => `
          await db.deleteFrom("t${index}").execute();
          await db.insertInto("t${index}").values({ c: ${value} }).execute();
          await db.updateTable("t${index}").set({ c: ${value} }).execute();
          check((await db.selectFrom("t${index}").selectAll().executeTakeFirstOrThrow()).c, ${readBack});`,
        ),
        ...refused.map(
          (value) => `// @ts-expect-error\ndb.insertInto("t${index}").values({ c: ${value} });`,
        ),
      ]);
      const project = new Project().write({
        "main.ts": `
        import { deepEqual } from "node:assert/strict";
        import type { Kysely } from "kysely";
        import type { DB } from "./generated/index.js";
        export async function main(db: Kysely<DB>) {
          let count = 0;
          const check = <T>(actual: T, expected: NoInfer<T>) => (count++, deepEqual(actual, expected));
          ${steps.join("\n")}
          return count;
        }`,
      });
      await project.generate({ source: { url }, target: "kysely" });
      await project.compile();
      const count = await project.run(
        `const { connect } = require(${JSON.stringify(require.resolve("../rows/real-rows.cjs"))});
      return (await load("main.js")).main(connect(input.engine, input.url));`,
        { engine, url },
      );
      expect(count).toBe(columns[engine].flatMap(([, taken]) => taken).length);
    },
  );
}
