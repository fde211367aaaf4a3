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

describe.each(["postgres", "oracle"] as const)("from a schema file for %s, Oracle gets", (from) => {
  async function scriptOf(tables: object) {
    const { model } = await ddlOf({ source: { schema: { dialect: from, tables } } });
    return ddlOfSchema(model.schema, "oracle");
  }

  test("no key on a timestamp with a time zone", async () => {
    const { ddl, warnings } = await scriptOf({
      shift: {
        columns: {
          start: { type: "timestamptz(3)", primaryKey: true },
          finish: { type: "timestamptz", unique: true },
          noted: "timestamptz",
        },
      },
      visit: { columns: { id, shift: { references: "shift.start" } } },
    });
    const typeOf = (name: string) => new RegExp(`"${name}" (.*) NOT NULL`, "i").exec(ddl)![1];
    expect(["start", "shift", "finish", "noted"].map((it) => typeOf(it).toLowerCase())).toEqual([
      "timestamp(3) with local time zone",
      "timestamp(3) with local time zone",
      "timestamp with local time zone",
      "timestamp with time zone",
    ]);
    expect(warnings.filter((text) => text.includes("local time zone"))).toHaveLength(3);
  });

  test("no virtual column and no index whose value is a CLOB", async () => {
    const computed = (type: string, sql: string) => ({ type, computed: { sql } });
    const on = (name: string, expression: string) => ({ name, columns: [{ expression }] });
    const { ddl, warnings } = await scriptOf({
      note: {
        columns: {
          title: "varchar(9)",
          body: "text",
          loud: computed("text", 'upper("title")'),
          start: computed("varchar(5)", 'upper(substr("body", 1, 5))'),
          size: computed("integer", 'length(trim("body"))'),
        },
        indexes: [on("by_body", 'lower("body")'), on("by_size", 'length("body")')],
      },
    });
    expect(ddl).toMatch(/"loud" varchar2\(4000\) GENERATED/i);
    expect(ddl).toMatch(/"start" varchar2\(5( char)?\) NOT NULL/i);
    expect(ddl).toMatch(/"size" number\(10\) GENERATED/i);
    expect(ddl.match(/(?<=CREATE INDEX ")\w+/g)).toEqual(["by_size"]);
    expect(warnings).toEqual([
      expect.stringMatching(/"by_body".* is left out: Oracle indexes no large object/),
      expect.stringMatching(/"note.loud" is varchar2\(4000\)/),
      expect.stringMatching(/"note.start" is a plain column/),
    ]);
  });
});

test("SQL Server gets no COLLATE on a column of an alias type", async () => {
  const columns = {
    alias: { type: "code", collation: "Latin1_General_BIN" },
    plain: { type: "varchar(9)", collation: "Latin1_General_BIN" },
  };
  const { ddl, warnings } = await ddlOf({
    source: {
      schema: {
        dialect: "mssql",
        domains: { code: { type: "varchar(9)" } },
        tables: { t: { columns } },
      },
    },
    dialect: "mssql",
  });
  expect(ddl.match(/\w+(?=\].*COLLATE)/g)).toEqual(["plain"]);
  expect(warnings).toEqual([expect.stringContaining('"t.alias" loses its collation')]);
});
