import { rmSync } from "node:fs";
import { join } from "node:path";
import { shopYaml, Workspace } from "../helpers/workspace";

test("an empty folder gets a schema and a config that work", async () => {
  const space = new Workspace();
  rmSync(join(space.folder, "shop.db"));
  await space.codegen("init");
  expect((await space.codegen("generate")).status).toBe(0);
  expect(space.list("generated")).toEqual(["author.ts", "book.ts", "index.ts", "runtime.ts"]);

  const config = space.read("codegen.config.cjs");
  expect(await space.codegen("init")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("codegen.config.cjs exists already"),
  });
  expect(space.read("codegen.config.cjs")).toBe(config);
});

test("the ORM, TypeScript and DATABASE_URL are found", async () => {
  const space = new Workspace({
    "package.json":
      '{ "dependencies": { "typeorm": "1" }, "devDependencies": { "typescript": "6" } }',
    ".env": "DATABASE_URL=shop.db",
    "src/main.ts": "",
  });
  await space.codegen("init");
  expect(space.read("codegen.config.ts")).toContain('source: { url: "${DATABASE_URL}" }');
  await space.codegen("generate");
  expect(space.read("src/generated/order.ts")).toContain('from "typeorm"');
});

test("a schema file is used as it is, with the installed MikroORM's version", async () => {
  const space = new Workspace({
    "package.json": '{ "type": "module", "dependencies": { "@mikro-orm/core": "^6.6.0" } }',
    "schema.yaml": shopYaml,
  });
  await space.codegen("init");
  expect(space.read("codegen.config.js")).toMatch(/export default[^]*mikroOrm: { version: 6 }/);
  expect(space.read("schema.yaml")).toBe(shopYaml);
  expect((await space.codegen("inspect")).stdout).toContain("2 tables");
});
