import { generate } from "../../../src";
import { tempFolder } from "../../helpers/folders";
import { errorOf, withColumn } from "../../helpers/read-yaml";

test("all mistakes come together, each with its place and a suggestion", async () => {
  const message = await errorOf({
    "a.yaml": `enums:
  status: [new, paid]
tables:
  customer:
    columns:
      id: { type: integer, primaryKy: true }
      name: varchr(20)
`,
    "b.yaml": `tables:
  order:
    columns:
      customer_id: { references: custmer.id, on_delete: cascde }
      buyer_id: { references: customer.ids }
      status: { type: status, default: payd }
    indexes: [[statos]]
models:
  Order: { extend: 1, tabel: order }
`,
  });
  expect(message).toMatchInlineSnapshot(`
   "a.yaml:6:28: tables.customer.columns.id: unknown key "primaryKy".
     Did you mean "primaryKey"?
   a.yaml:7:13: tables.customer.columns.name.type: there is no type "varchr(20)".
     Did you mean "varchar"?
   b.yaml:4:34: tables.order.columns.customer_id.references: there is no table "custmer".
     Did you mean "customer"?
   b.yaml:4:57: tables.order.columns.customer_id.onDelete: expected "no action", "restrict", "cascade", "set null" or "set default", but found "cascde".
     Did you mean "cascade"?
   b.yaml:5:31: tables.order.columns.buyer_id.references: "customer" has no column "ids".
     Did you mean "id"?
   b.yaml:6:40: tables.order.columns.status.default: "payd" is not among the labels.
     Did you mean "paid"?
   b.yaml:7:15: tables.order.indexes[0].columns: "order" has no column "statos".
     Did you mean "status"?
   b.yaml:9:23: models.Order: unknown key "tabel".
     Did you mean "table"?"
  `);
});

test.each([
  ["a duplicate key", withColumn("int\n      c: text"), /^s\.yaml:6:7: duplicate key "c"/],
  ["a duplicate key in JSON", '{"tables": {},\n "tables": {}}', /^s\.yaml:2:2: duplicate key/],
  [
    "two spellings of a key",
    withColumn("{ type: int, primaryKey: true, primary_key: false }"),
    /:5:41: .*"primary_key" repeats "primaryKey"/,
  ],
  ["a tab", "tables:\n\tt:\n\t\tcolumns: {}\n", /^s\.yaml:2:1: this line is indented with a tab/],
  [
    "a legacy code page",
    Buffer.from("tables:\n  café: {}\n", "latin1"),
    /^s\.yaml:2:6: .*legacy code page/,
  ],
  [
    "half a UTF-16 character",
    Buffer.from("\uFEFFa: b", "utf16le").subarray(0, -1),
    /middle of a character/,
  ],
  ["a binary file", Buffer.from("SQLite format 3\0\u0001"), /:1:16: .*zero byte/],
  ["a merge conflict", "tables:\n<<<<<<< HEAD\n  a: {}\n=======\n", /:2:1: .*merge conflict/],
  [
    "a comma in text",
    withColumn("{ type: int, comment: Red, green or blue }"),
    /:5:37: [^]*a comma ends a value/,
  ],
  [
    "a flag with no value",
    withColumn("{ type: int, unique }"),
    /unique: expected true or false, but found nothing/,
  ],
  ["an unknown alias", "x-a: &stamps 1\ntables: *stamp\n", /:2:9: no anchor "stamp"[^]*"stamps"/],
  [
    "a misspelt section with an anchor",
    "tabels:\n  a: &a { columns: {} }\n  b: *a\n",
    /unknown key "tabels"/,
  ],
  [
    "a later version",
    "version: 2\ncolumns: 1\n",
    /^s\.yaml:1:10: version: this file is in version 2.*\n {2}Update entity-codegen\.$/,
  ],
  ["no mapping", "- a\n", /^s\.yaml:1:3: expected a mapping, but found a list/],
  [
    "a table in two documents",
    `${withColumn("int")}---\n${withColumn("int")}`,
    /:9:3: .*defined twice.\n {2}The first is at s\.yaml:3/,
  ],
  [
    "a column listed twice",
    "tables: { t: { columns: [{ name: a, type: int }, { name: a, type: int }] } }",
    /column "a" is defined twice/,
  ],
  [
    "a model in two documents",
    "models: { A: {} }\n---\nmodels: { A: {} }",
    /:3:11: .*model "A" is defined twice/,
  ],
  ["two dialects", "dialect: mysql\n---\ndialect: sqlite", /:3:10: .*one dialect/],
  ["a Markdown fence", "```yaml\ntables: {}\n```", /:1:1: this is a Markdown fence/],
  [
    "a no-break space after a colon",
    withColumn("int\n      d:\u00A0int"),
    /:6:9: .*no-break space/,
  ],
  [
    "a no-break space in an indent",
    withColumn("int\n      \u00A0d: int"),
    /:6:7: .*no-break space/,
  ],
  ["no columns", "tables: { t: { comment: x } }", /"columns" is missing/],
  ["no type", withColumn("{ unique: true }"), /this needs a `type`/],
  ["a circle of references", withColumn("{ references: t.c }"), /in a circle/],
  ["a circle of domains", "domains: { a: b, b: a }", /its own base/],
  ["a nullable key", withColumn("{ type: int?, primaryKey: true }"), /cannot be nullable/],
  ["a contradiction", withColumn("{ type: int?, nullable: false }"), /contradicts/],
  ["a wrong size", withColumn("varchar(x)"), /no type "varchar\(x\)".*\n.*brackets/],
  [
    "a wrong default",
    withColumn("{ type: int, default: 1.5 }"),
    /"1.5" is no value of the type integer/,
  ],
  ["a numbered uuid", withColumn("{ type: uuid, generated: identity }"), /cannot number a uuid/],
  ["an array in MySQL", withColumn("int[]", "mysql"), /only PostgreSQL has arrays/],
  ["an action with no key", withColumn("{ type: int, onDelete: cascade }"), /needs `references`/],
  ["a target with no key", withColumn("{ references: t }"), /"t" has no primary key/],
  ["a repeated label", "enums: { e: [a, a] }", /"a" is listed twice/],
  [
    "an unknown mixin",
    "mixins: { owned: {} }\ntables: { t: { mixins: [ownd] } }",
    /no mixin "ownd"[^]*"owned"/,
  ],
])("%s", async (_, text, expected) => {
  const message = await errorOf(text);
  expect(message).toMatch(expected);
  expect(message.match(/^s\.yaml/gm)).toHaveLength(1);
});

test("what follows from a mistake is not reported again", async () => {
  const message = await errorOf(`
enums: { e: 1 }
tables:
  a: { columns: { id: [], x: e }, primaryKey: id }
  b: { columns: { a_id: { references: a.id } } }
  c: 1
  d: { columns: { c_id: { references: c.id } } }`);
  expect(message.match(/^s\.yaml:\d+/gm)).toEqual(["s.yaml:2", "s.yaml:4", "s.yaml:6"]);
});

test("a mistake in `models` names the file that holds it", async () => {
  const cwd = tempFolder({
    "a.yaml": withColumn("int"),
    "b.yaml": "models:\n  X: { table: tt }\n",
  });
  await expect(generate({ source: { yaml: "." }, cwd })).rejects.toThrow(
    /^b\.yaml:2:15: .*no table "tt"/,
  );
});

test("a mistake in an object names its path", async () => {
  const schema = { tables: { t: { columns: { c: { type: "int", nulable: true } } } } };
  await expect(generate({ source: { schema } })).rejects.toThrow(
    'tables.t.columns.c: unknown key "nulable".\n  Did you mean "nullable"?',
  );
});

test.each([
  ["gone.yaml", "gone.yaml: there is no such file."],
  [".", ".: the folder holds no .yaml, .yml or .json file."],
])("the path %s", async (yaml, message) => {
  await expect(generate({ source: { yaml }, cwd: tempFolder() })).rejects.toThrow(message);
});
