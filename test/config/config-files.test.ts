import { listTarget, Workspace } from "../helpers/workspace";

const settings = { source: { url: "shop.db" }, models: { Käufer: { table: "customers" } } };
const json = JSON.stringify(settings, undefined, 2);
const yaml = "source:\n  url: shop.db\nmodels:\n  Käufer: { table: customers }\n";
const typed = `import { defineConfig, type Config } from "entity-codegen";
const config: Config = ${json};
export default defineConfig(config);`;

const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le");

async function classNames(space: Workspace, line = "inspect --json") {
  const { stdout, stderr } = await space.codegen(line);
  expect(stderr).toBe("");
  return JSON.parse(stdout).entities.map((entity: any) => entity.className);
}

test.each([
  ["ts", "", typed],
  ["js", "CommonJS", `module.exports = ${json};`],
  ["js", "ESM", `export default ${json};`],
  ["mjs", "with await", `export default await Promise.resolve(${json});`],
  ["json", "with a BOM", `\ufeff${json}`],
  ["yaml", "with CRLF", crlf(yaml)],
  ["yaml", "with anchors", `x-shared: &shared ${JSON.stringify(settings)}\n<<: *shared`],
  ["yml", "in UTF-16", utf16(yaml)],
  ["ts", "in UTF-16BE", utf16(typed).swap16()],
])("codegen.config.%s %s", async (extension, _, content) => {
  const space = new Workspace({ [`codegen.config.${extension}`]: content });
  expect(await classNames(space)).toEqual(["Käufer", "Order"]);
});

test("all eight hooks run from a config", async () => {
  const space = new Workspace({
    "codegen.config.ts": `export default { hooks: {
      classNameForTable: ({ proposed }) => "Db" + proposed,
      moduleNameForTable: ({ table }) => "tables/" + table.name,
      propertyNameForColumn: ({ column }) => (column.name === "email" ? "purchases" : undefined),
      nameForScalarRelationship: () => "buyer",
      nameForCollectionRelationship: () => "purchases",
      resolveConflict: ({ name }) => name + "Made",
      generateRelationship: ({ kind }) => (kind === "oneToMany" ? { ownsMembers: false } : undefined),
      reflectColumn: ({ column }) => (column.name === "email" ? { nullable: true } : undefined),
    } };`,
  });
  expect(JSON.parse((await space.codegen("inspect shop.db --json")).stdout).entities).toMatchObject(
    [
      {
        className: "DbCustomer",
        module: "tables/customers",
        fields: [{ name: "id" }, { name: "purchases", nullable: true }],
        relations: [{ name: "purchasesMade", ownsMembers: false }],
      },
      { relations: [{ name: "buyer" }] },
    ],
  );
});

test("a config can import by the paths of tsconfig, and does not need one that works", async () => {
  const space = new Workspace({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }',
    "src/settings.ts": `export const settings = ${json};`,
    "codegen.config.ts": 'import { settings } from "@app/settings"; export default settings;',
  });
  expect(await classNames(space)).toEqual(["Käufer", "Order"]);
  space.write({ "tsconfig.json": '{ "extends": "./missing.json" }', "codegen.config.ts": typed });
  expect(await classNames(space)).toEqual(["Käufer", "Order"]);
});

test("a schema inside a YAML config keeps its labels as typed", async () => {
  const space = new Workspace({
    "codegen.config.yaml": `source:
      schema:
        enums: { release: [1.10, 007, no] }
        tables: { kite: { columns: { release: release } } }`,
  });
  const { enums } = JSON.parse((await space.codegen("inspect --json")).stdout);
  expect(enums[0].values).toEqual(["1.10", "007", "no"]);
});

test("two configs need a choice", async () => {
  const space = new Workspace({ "codegen.config.json": json, "codegen.config.yaml": "" });
  expect((await space.codegen("inspect")).stderr).toContain("more than one config");
  expect(await classNames(space, "inspect --json --config codegen.config.json")).toContain(
    "Käufer",
  );
  expect(await classNames(space, "inspect shop.db --json --no-config")).toContain("Customer");
});

describe(".env", () => {
  test.each([
    ["in UTF-16", utf16("# The shop\nDATABASE_URL=shop.db\n")],
    ["with a BOM, export and quotes", '\ufeffexport DATABASE_URL="shop.db" # local'],
    ["with a reference", "SHOP_NAME=shop\nDATABASE_URL=${SHOP_NAME}.db"],
    ["with another tool's duplicates", "A=1\nA=2\nDATABASE_URL=shop.db"],
  ])("%s", async (_, content) => {
    expect(await classNames(new Workspace({ ".env": content }))).toEqual(["Customer", "Order"]);
  });

  test.each([
    ["DATABASE_URL=a.db\nDATABASE_URL=shop.db", ".env:2: DATABASE_URL is set twice"],
    ["DATABASE_URL=shop#1.db", '.env:1: The "#" in DATABASE_URL'],
    ['DATABASE_URL="shop.db', ".env:1: The quote"],
    [Buffer.from("DATABASE_URL=caf\xe9.db", "latin1"), "not UTF-8"],
  ])("refuses what is ambiguous: %j", async (content, message) => {
    expect((await new Workspace({ ".env": content }).codegen("from-db")).stderr).toContain(message);
  });

  test("is read from beside the config, before the config runs", async () => {
    const space = new Workspace({
      "db/.env": "SHOP_URL=../shop.db",
      "db/codegen.config.js": `module.exports = { source: { url: process.env.SHOP_URL }, target: ${listTarget} };`,
    });
    await space.codegen("generate --config db/codegen.config.js");
    expect(space.read("db/generated/classes.txt")).toBe("Customer Order");
  });
});
