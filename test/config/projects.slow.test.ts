import { once } from "node:events";
import { connect, createServer, type AddressInfo } from "node:net";
import { pipeline } from "node:stream";
import { createDatabase } from "../helpers/databases";
import { listTarget, shopSql, Workspace } from "../helpers/workspace";

const configOf = (settings: string) =>
  `const list = ${listTarget};\nmodule.exports = { ${settings} };`;

test("a source is read once for all its outputs, which add to the shared settings", async () => {
  const database = new URL((await createDatabase("postgres", shopSql)).url);
  let connections = 0;
  const counter = createServer((client) => {
    connections++;
    pipeline(client, connect(Number(database.port || 5432), database.hostname), client, () => {});
  }).listen(0, "127.0.0.1");
  await once(counter, "listening");
  const url = new URL(database);
  url.host = `127.0.0.1:${(counter.address() as AddressInfo).port}`;

  const space = new Workspace({
    "codegen.config.js": configOf(`
      source: { url: "${url}" },
      target: list,
      models: { Buyer: { table: "customers" } },
      projects: [
        { out: "one" },
        { outputs: [
          { out: "a", include: ["orders"] },
          { out: "b", models: { Sale: { table: "orders" } } },
        ] },
      ]`),
  });
  await space.codegen("generate").finally(() => counter.close());
  expect(connections).toBe(1);
  expect(["one", "a", "b"].map((out) => space.read(`${out}/classes.txt`))).toEqual([
    "Buyer Order",
    "Order",
    "Buyer Sale",
  ]);
});

test("a project that fails is reported, and stops and damages no other", async () => {
  const space = new Workspace({
    "codegen.config.js": configOf(`target: list, projects: [
      { name: "broken", source: { yaml: "shop.yaml" }, out: "broken" },
      { name: "unset", source: { url: process.env.SHOP_URL }, out: "unset" },
      { name: "sound", source: { url: "shop.db" }, out: "sound" },
    ]`),
  });
  expect((await space.codegen("generate", { SHOP_URL: "shop.db" })).status).toBe(0);
  space.write({ "shop.yaml": "tables: [" });
  space.sql("DROP TABLE orders");

  expect((await space.codegen("generate --check")).status).toBe(2);
  const { status, stderr } = await space.codegen("generate");
  expect(stderr).toMatch(/\[broken\] shop\.yaml:1[^]*\[unset\] codegen\.config\.js:\d+.*no value/);
  expect(status).toBe(2);
  expect(space.read("broken/classes.txt")).toBe("Customer Order");
  expect(space.read("sound/classes.txt")).toBe("Customer");
  expect((await space.codegen("generate --project soud")).stderr).toContain('mean "sound"?');
});

test("a config's paths start at the config, and a flag's at the working directory", async () => {
  const space = new Workspace({
    "db/codegen.config.js": configOf(
      `source: { yaml: "../shop.yaml" }, out: "code", target: list, include: ["orders"]`,
    ),
  });
  const config = "--config db/codegen.config.js";
  await space.codegen(`generate ${config}`);
  expect(space.read("db/code/classes.txt")).toBe("Order");
  await space.codegen(`from-yaml shop.yaml ${config} --out here --include customers`);
  expect(space.read("here/classes.txt")).toBe("Customer");
  await space.codegen(`from-db shop.db ${config} --target yaml`);
  expect(space.list("db/code")).toEqual(["schema.yaml"]);
});

test("among several outputs, --target chooses and --out redirects", async () => {
  const space = new Workspace({
    "codegen.config.yaml": `
      source: { url: shop.db }
      outputs: [{ target: yaml, out: snapshot }, { target: sql, out: ddl }]`,
  });
  await space.codegen("generate --target sql");
  expect(space.list()).toEqual(["codegen.config.yaml", "ddl", "shop.db", "shop.yaml"]);
  expect((await space.codegen("generate --target mermaid")).stderr).toContain("Add --out");
  await space.codegen("generate --target mermaid --out diagram");
  expect(space.list("diagram")).toEqual(["schema.md"]);
});
