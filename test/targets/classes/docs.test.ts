// The examples of the pages on classes, models and names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeBlocks } from "../../helpers/docs";
import { repository } from "../../helpers/folders";
import { classNames, generateYaml } from "../../helpers/models";
import { Project } from "../../helpers/project";
import { Workspace } from "../../helpers/workspace";

const read = (path) => readFileSync(join(repository, path), "utf8");
const shop = read("schemas/shop.yaml");

async function runAgainst(yaml, programs) {
  const project = new Project();
  await project.generate({ source: { yaml } });
  project.write(Object.fromEntries(programs.map((code, index) => [`example${index}.ts`, code])));
  await project.compile();
  const loadAll = "for (let n = 0; n < input; n++) await load(`example${n}.js`); return input;";
  return project.run(loadAll, programs.length);
}

test("the examples of the classes target run", async () => {
  const programs = codeBlocks("docs/targets/classes.md", "ts");
  expect(await runAgainst(join(repository, "schemas/shop.yaml"), programs)).toBe(3);
});

describe("the page on models", () => {
  const schemas = [...read("docs/models.md").matchAll(/^From \[.*?\]\(\.\.\/(.*?)\)/gm)].map(
    (match) => match[1],
  );

  test("quotes the example schemas", () => {
    const quotes = codeBlocks("docs/models.md", "yaml");
    expect(quotes).toHaveLength(7);
    quotes.forEach((quote, index) => expect(read(schemas[index])).toContain(quote));
  });

  test("has examples that run", async () => {
    const paths = schemas.slice(0, 5).map((path) => join(repository, path));
    expect(await runAgainst(paths, codeBlocks("docs/models.md", "ts"))).toBe(4);
  });
});

describe("the page on names", () => {
  test("has overrides that apply", async () => {
    const { model } = await generateYaml(shop + codeBlocks("docs/names.md", "yaml")[0]);
    expect(classNames(model)).toEqual(["Customer", "Product", "ProductTag", "Purchase", "Tag"]);
  });

  test("has hooks that apply", async () => {
    const [config] = codeBlocks("docs/names.md", "ts");
    const api = JSON.stringify(join(repository, "dist/index.js"));
    const workspace = new Workspace({
      "shop.yaml": shop,
      "codegen.config.ts": config.replace('"entity-codegen"', api),
    });
    await workspace.codegen("from-yaml shop.yaml");
    const product = workspace.read("generated/entities/product.ts");
    expect(product).toContain("inStock: boolean | null");
    expect(product).not.toContain("orderLines");
  });
});
