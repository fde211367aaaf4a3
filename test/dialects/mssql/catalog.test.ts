// What the recordings do not cover. The rows follow the documentation; no server gave them.
import { generate } from "../../../src";
import { testWithShared as test } from "../../helpers/samples";
import { MssqlCatalog } from "../../helpers/stand-ins/mssql-catalog";
import { read } from "../read-enterprise";

const id = (table: string) => `(SELECT object_id FROM sys.objects WHERE name = '${table}')`;
const readRows = async (ddl: string, patch = "") =>
  read(await new MssqlCatalog(ddl).patch(patch).serve());

test("sizes are in characters, and only where the type is declared with one", async () => {
  const spellings = {
    "nvarchar(50)": "nvarchar(50)",
    "nchar(3)": "nchar(3)",
    "nvarchar(max)": "nvarchar(max)",
    "varbinary(max)": "varbinary(max)",
    ntext: "ntext",
    sysname: "nvarchar(128)",
    "decimal(12,3)": "decimal(12,3)",
    "float(24)": "real",
    "time(0)": "time(0)",
    datetime2: "datetime2",
    "datetimeoffset(3)": "datetimeoffset(3)",
    timestamp: "rowversion",
    geography: "geography",
    hierarchyid: "hierarchyid",
    sql_variant: "sql_variant",
  };
  const list = Object.keys(spellings).map((type, index) => `c${index} ${type}`);
  const { table } = await readRows(`CREATE TABLE t (${list})`);
  expect(table("t").columns.map(({ type }) => type.native)).toEqual(Object.values(spellings));
});

test("aliases are domains, also two of one name, and a vector is no varbinary", async () => {
  const { schema, columns } = await readRows(
    "CREATE TABLE sales.t (a nvarchar(20), b int, hidden varchar(7), v varbinary(20))",
    `INSERT INTO sys.types (name, user_type_id, system_type_id, schema_id, max_length, is_user_defined)
       VALUES ('code', 257, 231, 1, 40, 1), ('code', 258, 56, 5, 4, 1), ('vector', 255, 165, 4, 8000, 0);
     UPDATE sys.columns SET user_type_id = 257 WHERE name = 'a';
     UPDATE sys.columns SET user_type_id = 258 WHERE name = 'b';
     UPDATE sys.columns SET user_type_id = 300 WHERE name = 'hidden';
     UPDATE sys.columns SET user_type_id = 255, vector_dimensions = 3 WHERE name = 'v'`,
  );
  expect(schema.domains.map((domain) => [domain.schema, domain.name, domain.type.native])).toEqual([
    ["dbo", "code", "nvarchar(20)"],
    ["sales", "code", "int"],
  ]);
  expect(columns("t")).toMatchObject({
    a: { type: { kind: "varchar", length: 20, domain: { schema: "dbo", name: "code" } } },
    b: { type: { kind: "integer", domain: { schema: "sales", name: "code" } } },
    hidden: { type: { native: "varchar(7)" } },
    v: { type: { kind: "other", native: "vector(3)" } },
  });
});

test("defaults lose the server's brackets and nothing else", async () => {
  const literal = (value: string) => ({ kind: "literal", value });
  const expression = (sql: string) => ({ kind: "expression", sql });
  const cases = [
    ["int", "((-1))", literal("-1")],
    ["bigint", "((9223372036854775807.))", literal("9223372036854775807")],
    ["int", "((1)+(2))", expression("(1)+(2)")],
    ["int", "((1.5))", expression("1.5")],
    ["int", "(NULL)", undefined],
    ["int", "(NEXT VALUE FOR [dbo].[a)b])", expression("NEXT VALUE FOR [dbo].[a)b]")],
    ["bit", "('False')", literal("false")],
    ["money", "($5.0000)", expression("$5.0000")],
    ["nvarchar(9)", "(N'it''s )')", literal("it's )")],
    ["datetime", "((0))", expression("0")],
    ["datetime", "('Jan 8 1999')", expression("'Jan 8 1999'")],
    ["binary(1)", "(0x0A)", expression("0x0A")],
  ] as const;
  const catalog = new MssqlCatalog(
    `CREATE TABLE t (${cases.map(([type], at) => `c${at} ${type} DEFAULT 0`)})`,
  );
  const update = catalog.database.prepare(`UPDATE sys.default_constraints SET definition = ?
    WHERE object_id = (SELECT default_object_id FROM sys.columns WHERE name = ?)`);
  cases.forEach(([, sql], at) => update.run(sql, `c${at}`));
  const { table } = await read(await catalog.serve());
  expect(table("t").columns.map((column) => column.default)).toEqual(cases.map((row) => row[2]));
});

test("a bound default and a view give what follows AS", async () => {
  const { columns, table } = await readRows(
    "CREATE TABLE t (a int); CREATE VIEW v AS SELECT a FROM t",
    `UPDATE sys.columns SET default_object_id = 7, is_identity = (object_id = ${id("v")});
     INSERT INTO sys.sql_modules (object_id, definition) VALUES (7, '/* as ever */ CREATE DEFAULT [as] AS 42;')`,
  );
  expect(columns("t").a.default).toEqual({ kind: "literal", value: "42" });
  expect(table("v").definition).toBe("SELECT a FROM t");
  expect(columns("v").a.generated).toBeUndefined();
});

test("columns that only the server writes are marked, and its own are left out", async () => {
  const { columns, warnings } = await readRows(
    `CREATE TABLE t (id int IDENTITY, version rowversion, twice AS id * 2 PERSISTED, since datetime2,
       until datetime2, graph_id bigint, secret varchar(9), exact varchar(9))`,
    `UPDATE sys.columns SET generated_always_type = 1 WHERE name = 'since';
     UPDATE sys.columns SET generated_always_type = 2, is_hidden = 1 WHERE name = 'until';
     UPDATE sys.columns SET graph_type = 1 WHERE name = 'graph_id';
     UPDATE sys.columns SET encryption_type = 1 WHERE name = 'secret';
     UPDATE sys.columns SET collation_name = 'Latin1_General_BIN' WHERE name = 'exact'`,
  );
  const marks = Object.values(columns("t")).map((it) => [
    it.name,
    it.generated ?? it.computed ?? it.collation,
  ]);
  expect(Object.fromEntries(marks)).toStrictEqual({
    id: "always",
    version: "system",
    twice: { sql: "[id]*(2)", stored: true },
    since: "system",
    secret: undefined,
    exact: "Latin1_General_BIN",
  });
  expect(warnings).toEqual([expect.stringMatching(/^encrypted-column: "t.secret"/)]);
});

test("a table with a trigger is marked", async () => {
  const { schema } = await readRows(
    "CREATE TABLE a (id int); CREATE TABLE b (id int); CREATE TABLE c (id int)",
    `INSERT INTO sys.objects (object_id, parent_object_id, type)
     VALUES (1, ${id("a")}, 'TR'), (2, ${id("a")}, 'TR'), (3, ${id("b")}, 'TA'), (4, ${id("c")}, 'D')`,
  );
  expect(schema.tables.map((table) => table.hasTriggers)).toEqual([true, true, undefined]);
});

test("the server's own tables are left out", async () => {
  const tables = [
    "kept",
    "history",
    "shipped",
    "sysdiagrams",
    "ledger_history",
    "dropped",
    "ledger_view",
  ];
  const { names } = await readRows(
    tables.map((name) => `CREATE TABLE ${name} (id int);`).join(""),
    `UPDATE sys.tables SET temporal_type = 2, ledger_view_id = ${id("ledger_view")} WHERE name = 'kept';
     UPDATE sys.tables SET temporal_type = 1 WHERE name = 'history';
     UPDATE sys.tables SET ledger_type = 1 WHERE name = 'ledger_history';
     UPDATE sys.tables SET is_dropped_ledger_table = 1 WHERE name = 'dropped';
     UPDATE sys.objects SET is_ms_shipped = 1 WHERE name = 'shipped';
     INSERT INTO sys.extended_properties (class, major_id, minor_id, name, value)
       VALUES (1, ${id("sysdiagrams")}, 0, 'microsoft_database_tools_support', '1')`,
  );
  expect(names).toEqual(["dbo.kept"]);
});

test("an index's description does not go to the column with its number", async () => {
  const { columns } = await readRows(
    "CREATE TABLE t (a int PRIMARY KEY)",
    `INSERT INTO sys.extended_properties (class, major_id, minor_id, name, value)
       VALUES (7, ${id("t")}, 1, 'MS_Description', 'The index.')`,
  );
  expect(columns("t").a.comment).toBeUndefined();
});

test("indexes keep their filter, order and included columns", async () => {
  const { table } = await readRows(
    `CREATE TABLE t (a int, b int, c int, CONSTRAINT off UNIQUE (c));
     CREATE UNIQUE INDEX partial ON t (b DESC, a) INCLUDE (c) WHERE a > 0;
     CREATE INDEX store ON t (a, b); CREATE INDEX what_if ON t (c)`,
    `UPDATE sys.indexes SET is_disabled = 1 WHERE name = 'off';
     UPDATE sys.indexes SET is_hypothetical = 1 WHERE name = 'what_if';
     UPDATE sys.indexes SET type = 6 WHERE name = 'store';
     UPDATE sys.index_columns SET key_ordinal = 0, is_included_column = 1 WHERE index_id = 3;
     INSERT INTO sys.index_columns (object_id, index_id, index_column_id, column_id, key_ordinal, partition_ordinal)
       VALUES (${id("t")}, 1, 2, 1, 0, 1)`,
  );
  const [a, b, c] = ["a", "b", "c"].map((column) => ({ column }));
  expect(table("t").uniques).toEqual([]);
  expect(table("t").indexes).toEqual([
    { name: "off", parts: [c], unique: true, disabled: true },
    {
      name: "partial",
      parts: [{ ...b, descending: true }, a],
      unique: true,
      where: "[a]>(0)",
      include: ["c"],
    },
    { name: "store", parts: [a, b], method: "columnstore" },
  ]);
});

test("a rewritten IN gives a union unless it is untrusted, and a filtered index is no key", async () => {
  const catalog = new MssqlCatalog(`CREATE TABLE owner (id int PRIMARY KEY);
    CREATE TABLE pet (id int PRIMARY KEY, owner_id int REFERENCES owner (id) ON DELETE SET NULL,
      kind nvarchar(9) CHECK (kind IN (N'cat', N'dog')), size int CONSTRAINT lax CHECK (size IN (1, 2)));
    CREATE UNIQUE INDEX one ON pet (owner_id) WHERE size = 1`);
  catalog.patch("UPDATE sys.check_constraints SET is_not_trusted = 1 WHERE name = 'lax'");
  catalog.patch("UPDATE sys.foreign_keys SET is_not_trusted = 1");
  const { model } = await generate({ source: { url: await catalog.serve() }, format: false });
  const pet = model.entities.find((entity) => entity.className === "Pet")!;
  expect(pet.table.foreignKeys.map((key) => key.notValidated)).toEqual([true]);
  expect(pet.fields.map((field) => field.values?.toSorted())).toEqual([
    undefined,
    undefined,
    ["cat", "dog"],
    undefined,
  ]);
  expect(pet.relations.map((relation) => relation.kind)).toEqual(["manyToOne"]);
});

const shop = `CREATE TABLE customer (id int PRIMARY KEY, name varchar(9) DEFAULT 'x', loud AS upper(name));
  CREATE TABLE Sales.invoice (id int CONSTRAINT positive CHECK (id > 0),
    customer_id int CONSTRAINT buyer REFERENCES customer (id) ON UPDATE CASCADE);
  CREATE UNIQUE INDEX one ON Sales.invoice (customer_id) WHERE id = 1`;

test.each([2012, 2016, 2017, 2022])("the catalog of %d gives the same schema", async (release) => {
  const { schema } = await read(await new MssqlCatalog(shop, release).serve());
  expect(schema).toEqual((await readRows(shop)).schema);
});

test("the number of queries does not grow with the tables, and all of them only read", async () => {
  const many = Array.from({ length: 300 }, (_, at) => `CREATE TABLE t${at} (id int PRIMARY KEY);`);
  const catalogs = [new MssqlCatalog(shop), new MssqlCatalog(many.join(""))];
  const sizes = [];
  for (const catalog of catalogs) sizes.push((await read(await catalog.serve())).names.length);
  expect(sizes).toEqual([2, 300]);
  expect(catalogs[1].received).toEqual(catalogs[0].received);
  expect(catalogs[0].received.filter((sql) => !/^\s*SELECT [^;]*$/.test(sql))).toEqual([]);
});

test("--schema ignores letter case, and its text never reaches a query", async () => {
  const catalog = new MssqlCatalog(shop);
  const options = {
    source: { url: await catalog.serve() },
    schemas: ["sales", "o'brien"],
    format: false,
  };
  const { model, warnings } = await generate(options);
  expect(model.entities.map((entity) => entity.className)).toEqual(["Invoice"]);
  expect(warnings).toEqual([
    { code: "unmatched-filter", message: expect.stringContaining("o'brien") },
  ]);
  expect(catalog.received.join()).not.toContain("brien");
});

test("a login that may only read is told what is missing", async () => {
  const catalog = new MssqlCatalog(shop)
    .patch(`UPDATE sys.default_constraints SET definition = NULL;
    UPDATE sys.computed_columns SET definition = NULL; UPDATE sys.check_constraints SET definition = NULL;
    UPDATE sys.indexes SET filter_definition = NULL`);
  catalog.hiddenSchemas = ["Sales"];
  const { warnings, columns, table } = await read(await catalog.serve());
  expect(warnings).toEqual([
    expect.stringMatching(
      /^missing-privileges: .* on the schema "Sales", so tables may be missing/,
    ),
    expect.stringContaining(
      '"Sales.invoice.one", "Sales.invoice.positive", "customer.loud", "customer.name" is left out',
    ),
  ]);
  expect(columns("customer").loud.generated).toBe("system");
  expect(table("invoice").indexes[0].unique).toBeUndefined();
});

test("a foreign key to a table that the login may not see is named", async () => {
  const { warnings, table } = await readRows(
    shop,
    `DELETE FROM sys.columns WHERE object_id = ${id("customer")}; DELETE FROM sys.objects WHERE name = 'customer'`,
  );
  expect(table("invoice").foreignKeys).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/^missing-privileges: .*"Sales.invoice.buyer"/)]);
});
