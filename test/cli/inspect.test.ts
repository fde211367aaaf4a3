import { shopSql, Workspace } from "../helpers/workspace";

const tags = `
  CREATE TABLE tags (id INTEGER PRIMARY KEY);
  CREATE TABLE order_tags (
    order_id INTEGER NOT NULL REFERENCES orders,
    tag_id INTEGER NOT NULL REFERENCES tags,
    PRIMARY KEY (order_id, tag_id)
  );`;

test("--json prints the model, and nothing else", async () => {
  const space = new Workspace();
  space.sql(tags);
  const { status, stdout, stderr } = await space.codegen("inspect shop.db --json");
  const { entities, joinTables, warnings } = JSON.parse(stdout);
  expect(entities[1]).toMatchObject({
    className: "Order",
    schema: expect.any(String),
    table: "orders",
    kind: "table",
    fields: [{ name: "id" }, { name: "customerId", column: "customer_id", nullable: false }],
    relations: [
      {
        name: "customer",
        kind: "manyToOne",
        target: "Customer",
        inverse: "orders",
        columns: ["customer_id"],
        referencedColumns: ["id"],
      },
      { name: "tags", kind: "manyToMany", target: "Tag", inverse: "orders" },
    ],
  });
  expect(joinTables).toMatchObject([{ table: "order_tags" }]);
  expect([status, stderr, warnings, space.list()]).toEqual([0, "", [], ["shop.db", "shop.yaml"]]);
});

test("the table says why each name, and what was inferred", async () => {
  const space = new Workspace({ "codegen.config.yaml": "models: { Buyer: { table: customers } }" });
  space.sql(`${tags}
    CREATE TABLE notes (id INTEGER PRIMARY KEY, tag_id INTEGER);
    CREATE TABLE gift_orders (id INTEGER PRIMARY KEY REFERENCES orders);`);
  const { stdout } = await space.codegen("inspect shop.db --infer-relations --infer-inheritance");
  expect(stdout).toMatch(/^Buyer {2}table customers {2}models$/m);
  expect(stdout).toMatch(/^ {2}tag +many-to-one Tag +by tag_id \(inferred\) +the target's name$/m);
  expect(stdout).toContain("GiftOrder extends Order (joined, inferred)");
  expect(stdout).toContain("Join tables, which get no class: order_tags");
});

test("arrays and domains show in a column's type", async () => {
  const space = new Workspace({
    "kite.yaml": `
      domains: { label: { type: varchar(9) } }
      tables: { kite: { columns: { tags: "text[]?", brand: label, aliases: "label[]" } } }`,
  });
  expect((await space.codegen("inspect kite.yaml")).stdout).toMatch(
    / text\[\]\? .*\n.* varchar\(9\) \(label\) .*\n.* varchar\(9\)\[\] \(label\[\]\) /,
  );
  const { entities } = JSON.parse((await space.codegen("inspect kite.yaml --json")).stdout);
  expect(entities[0].fields).toMatchObject([
    { type: "text[]" },
    { type: "varchar(9)", domain: { name: "label" } },
    { type: "varchar(9)[]" },
  ]);
});

test.each(["shop.yaml", "ddl --dialect sqlite", ""])("tells what %j is", async (operand) => {
  const space = new Workspace({ "ddl/1.sql": shopSql, ".env": "DATABASE_URL=shop.db" });
  expect((await space.codegen(`inspect ${operand}`)).stdout).toContain("2 tables, 2 relations");
});

test("several projects need a choice", async () => {
  const space = new Workspace({
    "codegen.config.yaml": `
      source: { url: shop.db }
      projects: [{ out: a }, { out: b }, { name: small, out: c, include: [orders] }]`,
  });
  expect((await space.codegen("inspect")).stderr).toContain("Choose one with --project.");
  expect((await space.codegen("inspect --project small")).stdout).toContain("1 table,");
});
