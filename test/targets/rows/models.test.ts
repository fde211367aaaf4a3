import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../helpers/folders";
import { Project } from "../../helpers/project";
import { typeChecks } from "../../helpers/type-checks";

const examples = join(repository, "schemas");
const files = readdirSync(examples, { recursive: true, encoding: "utf8" }).filter((path) =>
  /\.(yaml|ts)$/.test(path),
);

const shaped = {
  tables: {
    order_lines: {
      columns: { id: "integer", total: "numeric(6,2)", secret: "text?", state: "varchar(4)" },
    },
    totals: { kind: "view", columns: { sum: "integer?" } },
  },
  models: {
    Line: {
      table: "order_lines",
      fields: { id: "key", secret: false, state: { type: '"open" | "shut"' } },
    },
    Total: { fields: { sum: { nullable: false } } },
  },
};

test("both targets follow `models` as far as it speaks of rows", async () => {
  const project = new Project().write({
    ...Object.fromEntries(files.map((path) => [path, readFileSync(join(examples, path), "utf8")])),
    "checks.ts": `${typeChecks}
      import type { Selectable, Updateable } from "kysely";
      import type { Chips, Roll } from "./custom-types/dice.js";
      import type * as turns from "./out/custom-types/kysely/index.js";
      import type * as parsed from "./out/custom-types/zod/index.js";
      import type * as staff from "./out/inheritance/kysely/index.js";
      import type * as shaped from "./out/shaped/kysely/index.js";
      export type Checks = [
        Expect<Equal<Selectable<turns.Turn>, { id: number; player: string; roll: Roll; stake: string; score: number }>>,
        Expect<Equal<keyof Updateable<turns.Turn>, "id" | "roll" | "stake" | "score">>,
        Expect<Equal<[parsed.Turn["stake"], parsed.TurnInsert["stake"]], [Chips, string]>>,
        Expect<Equal<keyof staff.DB, "employee" | "engineer" | "surveyor">>,
        Expect<Equal<keyof staff.Employee, "id" | "kind" | "name" | "started_on" | "budget">>,
        Expect<Equal<Selectable<shaped.Line>, { id: number; total: string; state: "open" | "shut" }>>,
        Expect<Equal<Selectable<shaped.Total>, { sum: number }>>,
      ];`,
  });
  for (const target of ["kysely", "zod"] as const) {
    for (const yaml of files.filter((path) => path.endsWith(".yaml"))) {
      const out = `out/${yaml.replace(/[/.].*/, "")}/${target}`;
      const result = await project.generate({ source: { yaml }, target, out });
      expect([result.warnings, result.files.filter((file) => file.scaffold)]).toEqual([[], []]);
    }
    await project.generate({ source: { schema: shaped }, target, out: `out/shaped/${target}` });
  }
  await project.compile();
  await project.run(`
    const { TurnSchema, TurnInsertSchema, TurnUpdateSchema } = await load("out/custom-types/zod/index.js");
    const { Chips } = await load("custom-types/dice.js");
    const turn = { id: 1, player: "Ada", roll: "3+4", stake: "5 chips", score: 0 };
    assert.deepEqual(TurnSchema.parse(turn), { ...turn, roll: [3, 4], stake: new Chips(5) });
    assert.equal(TurnInsertSchema.parse({ ...turn, stake: new Chips(2) }).stake, "2 chips");
    assert.throws(() => TurnSchema.parse({ ...turn, roll: [7, 7] }), /Must be a pair of integers from 1 to 6/);
    assert.throws(() => TurnSchema.parse({ ...turn, stake: "lots" }), /cannot count lots/);
    assert.deepEqual(TurnUpdateSchema.parse({ player: "Bo", score: 1 }), { score: 1 });
    const { LineSchema } = await load("out/shaped/zod/index.js");
    assert.throws(() => LineSchema.parse({ id: 1, total: "1", state: "too long" }));`);
});
