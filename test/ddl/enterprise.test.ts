// Neither server is at hand, so these scripts are read, and not run.
import fc from "fast-check";
import { tokenize } from "../../src/schema/sql-tokens";
import { ddlOf, ddlOfSchema } from "../helpers/ddl";
import { randomSchemas } from "../helpers/random-schemas";

const id = { type: "integer", primaryKey: true, generated: "identity" };
const schema = {
  enums: { state: ["new", "it's"] },
  tables: {
    "sales.person": {
      comment: "One\nGO\n$(two) & three",
      columns: {
        id,
        boss_id: {
          references: "sales.person.id",
          nullable: true,
          onDelete: "set null",
          onUpdate: "cascade",
        },
        email: { type: "text", unique: true, default: "a\n/\nb" },
        state: { type: "state", default: "new" },
        born: { type: "date", default: "2000-01-31" },
        active: { type: "boolean", default: true },
        shout: { type: "varchar(9)?", computed: { sql: "upper(state) || '!'", stored: true } },
      },
      indexes: [{ columns: ["born"], where: "active" }],
    },
  },
};

test.each(["mssql", "oracle"] as const)("the script for %s", async (dialect) => {
  const { ddl, warnings } = await ddlOf({ source: { schema }, dialect });
  expect([ddl, ...warnings].join("\n")).toMatchSnapshot();
});

test.each(["mssql", "oracle"] as const)("hostile text stays in its quotes for %s", (dialect) => {
  fc.assert(
    fc.property(randomSchemas("postgres"), (random) => {
      const { ddl } = ddlOfSchema(random, dialect);
      const quoted = tokenize(ddl, dialect).filter(
        ({ type }) => type === "string" || type === "name",
      );
      // The clients read line by line, and sqlcmd fills in variables, with no regard for quotes.
      for (const { value } of quoted)
        expect(value).not.toMatch(dialect === "mssql" ? /\n|\$\(/ : /\n/);
      const bare = quoted.reduceRight(
        (text, at) => text.slice(0, at.start) + text.slice(at.end),
        ddl,
      );
      expect(bare.replace(/^--.*/, "")).toMatch(/^([\w\s(),;.+|@=<>]|-\d)*$/);
      expect(bare).not.toMatch(/select|Order/);
      expect(bare.match(/^CREATE TABLE /gm)).toHaveLength(random.tables.length);
    }),
    { seed: 5, numRuns: 100 },
  );
});

test("text is joined for Oracle only where no NULL can be among it", async () => {
  const joined = (column: string) => ({
    type: "varchar(9)?",
    computed: { sql: `${column} || '!'` },
  });
  const columns = { a: "varchar(5)", b: "varchar(5)?", fromA: joined("a"), fromB: joined("b") };
  const { warnings } = await ddlOf({
    source: { schema: { tables: { t: { columns } } } },
    dialect: "oracle",
  });
  expect(warnings).toEqual([expect.stringContaining('"t.fromB" is a plain column')]);
});

test("SQL Server gets one cascading path to a table, and the other key without its action", async () => {
  const to = (table: string) => ({ references: `${table}.id`, onDelete: "cascade" });
  const tables = {
    a: { columns: { id } },
    b: { columns: { id, a: to("a") } },
    c: { columns: { id, a: to("a") } },
    d: { columns: { id, b: to("b"), c: to("c") } },
  };
  const { ddl, warnings } = await ddlOf({ source: { schema: { tables } }, dialect: "mssql" });
  expect(ddl.match(/ON DELETE CASCADE/g)).toHaveLength(3);
  expect(warnings).toEqual([expect.stringContaining('on "c" of "d" loses ON DELETE CASCADE')]);
});
