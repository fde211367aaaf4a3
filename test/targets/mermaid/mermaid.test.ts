import { join } from "node:path";
import { createDatabase } from "../../helpers/databases";
import { projectWithShop, runCommand } from "../../helpers/doc-examples";
import { codeBlocks } from "../../helpers/docs";
import { repository } from "../../helpers/folders";
import { draw } from "./draw";
import { diagramsIn } from "./read-diagrams";

test("keys and cardinalities", async () => {
  const { url } = await createDatabase(
    "sqlite",
    `CREATE TABLE a (id integer PRIMARY KEY, code varchar(3) NOT NULL UNIQUE);
     CREATE TABLE b (
       id integer PRIMARY KEY REFERENCES a, many integer NOT NULL REFERENCES a,
       maybe integer REFERENCES a, one integer UNIQUE REFERENCES a, lost integer REFERENCES c);
     CREATE TABLE c (id integer PRIMARY KEY);
     CREATE VIEW v AS SELECT id AS "2nd id" FROM a`,
  );
  const { lines } = await draw({ url }, { exclude: ["c"] });
  expect(lines.filter((line) => line.includes(" : "))).toEqual([
    '"a" ||--o| "b" : "id"',
    '"a" ||..o{ "b" : "many"',
    '"a" |o..o{ "b" : "maybe"',
    '"a" |o..o| "b" : "one"',
  ]);
  expect(lines).toEqual(
    expect.arrayContaining([
      "varchar(3) code UK",
      "integer id PK, FK",
      "integer one FK, UK",
      '"v"["v (view)"] {',
      'integer _2nd_id "2nd id"',
    ]),
  );
});

test("a polymorphic relation has an optional line to each target", async () => {
  const { lines } = await draw({ yaml: join(repository, "schemas/polymorphic.yaml") });
  expect(lines.filter((line) => /\|o\.\.o\{ "comment"/.test(line)).length).toBeGreaterThan(1);
});

test("a diagram that is too large to render says how to narrow it", async () => {
  const columns = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`column_${n}`, "text"]));
  const tables = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`t${n}`, { columns }]));
  const isTooLarge = ({ code }: { code: string }) => code === "diagram-too-large";
  const whole = await draw({ schema: { tables } });
  expect(whole.warnings.find(isTooLarge)?.message).toMatch(
    /at most 50000\. Narrow it with `--include`/,
  );
  expect(whole.content).toContain("> This diagram has");
  expect((await draw({ schema: { tables } }, { include: ["t1*"] })).warnings.some(isTooLarge)).toBe(
    false,
  );
});

test("the page's examples give what it shows", async () => {
  const page = "docs/targets/mermaid.md";
  const project = projectWithShop();
  await runCommand(project, codeBlocks(page, "sh")[0]);
  expect(diagramsIn(project.read("docs/schema/schema.md"))).toEqual(codeBlocks(page, "mermaid"));
  await runCommand(
    project.write({ "codegen.config.ts": codeBlocks(page, "ts")[0] }),
    "codegen generate",
  );
  expect(project.read("docs/orders/schema.md")).toContain('"order_line" {');
  expect(project.read("docs/catalog/schema.md")).not.toContain('"order_line"');
});
