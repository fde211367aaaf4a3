import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import { limits } from "../../../src/support/limits";
import { createDatabase } from "../../helpers/databases";
import { codeBlocks } from "../../helpers/docs";
import { repository, tempFolder } from "../../helpers/folders";
import { Project } from "../../helpers/project";
import { columnOf, errorOf } from "../../helpers/read-yaml";

const page = (path: string) => readFileSync(join(repository, path), "utf8");

test("the examples of schema files generate code that compiles", async () => {
  const project = new Project();
  const examples = codeBlocks("docs/yaml.md", "yaml");
  expect(examples).toHaveLength(6);
  for (const [index, text] of examples.entries()) {
    project.write({ [`${index}.yaml`]: text });
    await project.generate({ source: { yaml: `${index}.yaml` }, out: `out${index}` });
  }
  await project.compile();
});

test.each(["postgres", "mysql", "sqlite", "mssql", "oracle"])(
  "%s has every common type",
  async (dialect) => {
    const table = /\| Common name[^]*?\n\n/.exec(page("docs/yaml.md"))![0];
    const names = Array.from(table.matchAll(/`(.+?)`/g), ([, name]) => name);
    expect(names.length).toBeGreaterThan(40);
    for (const name of names) expect((await columnOf(name, dialect)).type.kind).not.toBe("other");
  },
);

test("the example of errors", async () => {
  const message = await errorOf({
    "shop.yaml": `tables:
  order:
    columns:
      customer_id: { references: custmer.id }
      total: { type: money, nulable: true }
  customer: { columns: { id: integer } }`,
  });
  expect(`${message}\n`).toBe(codeBlocks("docs/yaml.md", "text")[0]);
});

test("the example of a snapshot", async () => {
  const { url } = await createDatabase("postgres", codeBlocks("docs/targets/yaml.md", "sql")[0]);
  const { files } = await generate({ source: { url }, target: "yaml", cwd: tempFolder() });
  expect(files).toEqual([
    { path: "schema.yaml", content: codeBlocks("docs/targets/yaml.md", "yaml")[0] },
  ]);
});

test("the stated limits are the real ones", () => {
  const stated = Array.from(
    page("docs/limits.md").matchAll(/^\|[^|]+\| (\d+ \w+)/gm),
    ([, limit]) => limit,
  );
  expect(stated).toEqual([
    `${limits.fileBytes / 2 ** 20} MiB`,
    `${limits.nesting} levels`,
    `${limits.values / 1e6} million`,
    `${limits.columnsAndKeys / 1e6} million`,
  ]);
});
