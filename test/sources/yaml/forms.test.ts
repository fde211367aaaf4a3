// A schema gives the same result however people write and save it.
import { parse } from "yaml";
import { readSource } from "../../../src/sources/read-source";
import { tempFolder } from "../../helpers/folders";
import { columnOf, readYaml, schemaOf, tableOf } from "../../helpers/read-yaml";

const enums = `enums:
  status: [öppen, stängd]
`;
const customer = `  customer:
    comment: |-
      Someone
      who buys.
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(50)
      vip: boolean?
`;
const order = `  order:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      customer_id: { references: customer.id, onDelete: set null, nullable: true }
      total: { type: "decimal(10,2)" }
      status: { type: status, default: öppen }
      at: timestamp
`;
const plain = `${enums}tables:\n${customer}${order}`;
const id = "{ type: integer, primaryKey: true, generated: identity }";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const forms = {
  "a byte-order mark": `\uFEFF${plain}`,
  "UTF-16 LE": utf16(`\uFEFF${plain}`),
  "UTF-16 BE": utf16(`\uFEFF${plain}`).swap16(),
  "UTF-16 with no mark": utf16(plain),
  CRLF: plain.replaceAll("\n", "\r\n"),
  CR: plain.replaceAll("\n", "\r"),
  "no final line end": plain.trimEnd(),
  "a directive and markers": `%YAML 1.1\n---\nversion: 1\n${plain}...\n`,
  JSON: { "s.json": JSON.stringify(parse(plain)) },
  "JSON with tabs": { "s.json": JSON.stringify({ $schema: "x", ...parse(plain) }, null, "\t") },
  "JSON with comments": {
    "s.json": `// Shop\n/* "a" */${JSON.stringify({ $schema: "file:///*", ...parse(plain) })} // end`,
  },
  anchors: plain.replace(id, `&id ${id.replace("{ ", "{")}`).replace(id, "*id"),
  "merge keys": `common: &keyed\n  id: ${id}\n${plain.replaceAll(`id: ${id}`, "<<: *keyed")}`,
  "a merge that is overridden": `x-base: [&base { type: text, nullable: true }]\n${plain.replace("vip: boolean?", "vip: { <<: *base, type: boolean }")}`,
  "several documents": `tables:\n${order}---\n${enums}---\n---\ntables:\n${customer}`,
  "several files": {
    "a/order.yml": `tables:\n${order}`,
    "b.YAML": `tables:\n${customer}`,
    "c.json": JSON.stringify(parse(enums)),
    "codegen.config.yaml": "target: zod",
    "package.json": '{ "name": "x" }',
    "notes.txt": "",
  },
  "columns as a list": plain.replace(
    /^ {6}(\w+): (?:\{ (.*) \}|(.*))$/gm,
    (_, name, settings, type) => `      - { name: ${name}, ${settings ?? `type: ${type}`} }`,
  ),
  "tables as a list": plain.replace(/^ {2}(customer|order):/gm, "  - name: $1"),
  snake_case: plain
    .replaceAll("primaryKey", "primary_key")
    .replace("references", "foreign_key")
    .replace("onDelete: set null", "on_delete: SET_NULL"),
  "other spellings of types": plain
    .replace("integer", "Integer")
    .replace("integer", "INT")
    .replace("varchar(50)", "String(50)")
    .replace("boolean", "bool")
    .replace("timestamp", "DateTime")
    .replace("decimal(10,2)", "NUMERIC (10, 2)"),
  "sizes as keys": plain
    .replace("varchar(50)", "{ type: string, length: 50 }")
    .replace('"decimal(10,2)"', "decimal, precision: 10, scale: 2"),
  "a comma in a type": plain.replace('"decimal(10,2)"', "decimal(10, 2)"),
  "YAML 1.1 flags": plain
    .replaceAll("true", "yes")
    .replaceAll("generated: identity", "autoincrement: True"),
  "a reference to the primary key": plain.replace("customer.id", "customer"),
  "a reference as in SQL": plain.replace("customer.id", "public.customer(id)"),
  "a reference as a mapping": plain.replace("customer.id", "{ table: customer, column: id }"),
};

test.each(Object.entries(forms))("%s", async (_, files) => {
  expect(files).not.toBe(plain);
  expect(await schemaOf(files)).toStrictEqual(await schemaOf(plain));
});

test("an object, and a file that is named twice", async () => {
  const cwd = tempFolder({ "s.yaml": plain });
  for (const source of [{ schema: parse(plain) }, { yaml: ["s.yaml", "."] }]) {
    expect((await readSource(source, { cwd })).schema).toStrictEqual(await schemaOf(plain));
  }
});

test("names and labels stay as typed, and in order", async () => {
  const words = [
    "no",
    "on",
    "null",
    "007",
    "1.10",
    "true",
    "~",
    "0x1F",
    "1e3",
    "2024",
    "1",
    "__proto__",
  ];
  const columns = words.map(
    (word) => `      ${word}: { type: e, default: ${/null|~/.test(word) ? `"${word}"` : word} }`,
  );
  const { enums, tables } = await schemaOf(
    `enums:\n  e: [${words}]\ntables:\n  null:\n    primaryKey: [${words}]\n    columns:\n${columns.join("\n")}`,
  );
  expect(enums[0].values).toEqual(words);
  expect(tables[0]).toMatchObject({
    name: "null",
    primaryKey: { columns: words },
    columns: words.map((name) => ({ name, default: { value: name } })),
  });
});

test.each([
  ["{ type: bigint, default: 9223372036854775807 }", "9223372036854775807"],
  ["{ type: decimal(10,2), default: 1.10 }", "1.10"],
  ["{ type: int, default: +1.0 }", "1"],
  ["{ type: text, default: 007 }", "007"],
  ["{ type: text, default: '' }", ""],
  ["{ type: text, default: now() }", "now()"],
  ["{ type: date, default: 2024-01-02 }", "2024-01-02"],
  ["{ type: boolean, default: no }", "false"],
  ["{ type: text[], default: [no, 1.10] }", ["no", "1.10"]],
  ["{ type: json, default: {} }", "{}"],
  ["{ type: json, default: [] }", "[]"],
])("the default of %s", async (column, value) => {
  expect((await columnOf(column)).default).toEqual({ kind: "literal", value });
});

test("a 64-bit default keeps its digits in JSON and in an object", async () => {
  const json = '{"tables":{"t":{"columns":{"c":{"type":"bigint","default":9223372036854775807}}}}}';
  const object = { tables: { t: { columns: { c: { type: "bigint", default: 2n ** 63n - 1n } } } } };
  for (const { schema } of [
    await readYaml(json),
    await readSource({ schema: object }, { cwd: "." }),
  ]) {
    expect(schema.tables[0].columns[0].default).toMatchObject({ value: "9223372036854775807" });
  }
});

test("a call is SQL where the type holds no such text, and null is no default", async () => {
  expect((await columnOf("{ type: timestamp, default: now() }")).default).toEqual({
    kind: "expression",
    sql: "now()",
  });
  expect((await columnOf("{ type: datetime, default: now() }", "sqlite")).default).toEqual({
    kind: "expression",
    sql: "CURRENT_TIMESTAMP",
  });
  expect((await columnOf("{ type: text?, default: null }")).default).toBeUndefined();
});

test.each([
  ["postgres", "nvarchar(50)", "varchar", "varchar(50)"],
  ["postgres", "int unsigned", "bigint", "bigint"],
  ["postgres", "{ native: 'geometry(Point,4326)' }", "other", "geometry(point,4326)"],
  ["postgres", "{ type: text, native: email_t }", "text", "email_t"],
  ["postgres", "{ type: text, native: citext }", "text", "citext"],
  ["mysql", "String", "text", "longtext"],
  ["mysql", "jsonb", "json", "json"],
  ["mysql", "{ values: [a, b] }", "enum", "enum('a','b')"],
  ["mssql", "bool", "boolean", "bit"],
  ["oracle", "Integer", "integer", "number(10)"],
  ["sqlite", "String(5)", "varchar", "varchar(5)"],
])("in %s, %s is %s", async (dialect, column, kind, native) => {
  expect((await columnOf(column, dialect)).type).toMatchObject({ kind, native });
});

test("a column takes its type through any number of references, and is not numbered", async () => {
  const links = Array.from(
    { length: 5000 },
    (_, n) => `  t${n}: { columns: { id: { references: t${n + 1}.id } } }`,
  );
  const schema = await schemaOf(
    `tables:\n${links.join("\n")}\n  t5000: { columns: { id: bigserial } }`,
  );
  expect(tableOf(schema, "t5000").columns[0].generated).toBe("serial");
  expect(tableOf(schema, "t0").columns).toEqual([
    { name: "id", nullable: false, type: expect.objectContaining({ kind: "bigint" }) },
  ]);
});

test("a name with no schema is in the default one, or else beside the table", async () => {
  const schema = await schemaOf(`
enums: { s.mood: [ok] }
tables:
  a: { columns: { id: { type: int, primaryKey: true } } }
  s.a: { columns: { id: { type: int, primaryKey: true } } }
  s.b: { columns: { id: { type: int, primaryKey: true } } }
  s.c: { columns: { w: mood, x: { references: a }, y: { references: s.a }, z: { references: b.id } } }`);
  const { foreignKeys, columns } = tableOf(schema, "c");
  expect(foreignKeys.map(({ references }) => `${references.schema}.${references.name}`)).toEqual([
    "public.a",
    "s.a",
    "s.b",
  ]);
  expect(columns[0].type.enum).toEqual({ schema: "s", name: "mood" });
});

test("mixins bring their columns and keys", async () => {
  const schema = await schemaOf(`
mixins:
  stamped: { columns: { at: date, by: text }, indexes: [at] }
  keyed: { columns: { id: { type: int, primaryKey: true } } }
tables:
  t: { mixins: [stamped, keyed], columns: { by: int, body: text } }`);
  expect(schema.tables[0]).toMatchObject({
    columns: [
      { name: "id" },
      { name: "by", type: { kind: "integer" } },
      { name: "body" },
      { name: "at" },
    ],
    primaryKey: { columns: ["id"] },
    indexes: [{ parts: [{ column: "at" }] }],
    mixins: ["stamped", "keyed"],
  });
});

describe("the dialect", () => {
  const table = (columns: string) => `tables: { t: { columns: { ${columns} } } }`;
  const natives = async (text: string) =>
    (await schemaOf(text, "mysql")).tables[0].columns.map(({ type }) => type.native);

  test("a file that names none is translated", async () => {
    expect(await natives(table("a: timestamp, b: text[]"))).toEqual(["datetime(6)", "json"]);
  });

  test("unless it has types of the wanted one", async () => {
    expect(await natives(table("a: timestamp, b: mediumint"))).toEqual(["timestamp", "mediumint"]);
  });

  test("an engine without enums keeps the labels in a check", async () => {
    const { tables } = await schemaOf(`dialect: sqlite\nenums: { e: [a, bc] }\n${table("c: e")}`);
    expect(tables[0].checks).toEqual([{ sql: `"c" IN ('a', 'bc')` }]);
  });
});
