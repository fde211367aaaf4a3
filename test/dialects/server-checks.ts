// Checks that hold for a real server and for its stand-in alike, so that the live suite is itself tested.
import { join } from "node:path";
import { Project } from "../helpers/project";
import type { Server } from "../helpers/stand-ins/statements";
import { read } from "./read-enterprise";

const moment = "2024-07-15T10:20:30.000Z";

/** A column's type, the driver's type to bind it with, and a value as `toJSON` gives it. */
const samples: Record<Server, [string, string, unknown][]> = {
  mssql: [
    ["bit", "Bit", true],
    ["tinyint", "TinyInt", 255],
    ["smallint", "SmallInt", -32_768],
    ["int", "Int", 2_147_483_647],
    ["bigint", "BigInt", "-9223372036854775808"],
    ["real", "Real", 1.5],
    ["float", "Float", 0.1],
    ["decimal(15,4)", "Decimal 15 4", "12345678901.2345"],
    ["decimal(10,9)", "Decimal 10 9", "0.00000001"],
    ["money", "Money", "-12.5"],
    // tedious's Money cuts this down to -19.9899, so the manual says to bind it as a decimal.
    ["smallmoney", "Decimal 19 4", "-19.99"],
    ["char(2)", "Char", "ab"],
    ["nvarchar(4)", "NVarChar", "é'😀"],
    ["uniqueidentifier", "UniqueIdentifier", "0A1B2C3D-0000-0000-0000-00000000ABCD"],
    ["date", "Date", "2024-02-29"],
    ["time(0)", "Time 0", "10:20:00"],
    ["time", "Time 7", "23:59:59.1234567"],
    ["smalldatetime", "SmallDateTime", "2024-07-15T10:20:00.000Z"],
    ["datetime", "DateTime", moment],
    ["datetime2(3)", "DateTime2 3", "2024-07-15T10:20:30.123Z"],
    ["datetimeoffset", "DateTimeOffset 7", moment],
    ["varbinary(3)", "VarBinary", "AAH/"],
  ],
  oracle: [
    ["number(1)", "NUMBER", 9],
    ["number(10)", "NUMBER", 9_999_999_999],
    ["number(19)", "NUMBER", "9007199254740991"],
    ["integer", "NUMBER", "123456789012345"],
    ["number", "NUMBER", "0.00000001"],
    ["number(8,2)", "NUMBER", "-999999.99"],
    ["float", "NUMBER", 0.1],
    ["binary_double", "BINARY_DOUBLE", 0.1],
    ["char(2)", "VARCHAR", "ab"],
    ["nvarchar2(4)", "NVARCHAR", "é'😀"],
    ["clob", "VARCHAR", "long"],
    ["date", "DATE", moment],
    ["timestamp(3)", "TIMESTAMP", "2024-07-15T10:20:30.123Z"],
    ["timestamp with time zone", "TIMESTAMP_TZ", moment],
    ["raw(3)", "RAW", "AAH/"],
    ["blob", "RAW", "AAH/"],
  ],
};

/** `tables` are in the order to drop them in. */
export function statementsFor(server: Server, prefix: string) {
  const identity = server === "mssql" ? "IDENTITY" : "GENERATED ALWAYS AS IDENTITY";
  const columns = samples[server].map(([type], index) => `C${index} ${type} NOT NULL`);
  return {
    tables: ["PET", "OWNER", "SAMPLE"].map((name) => `${prefix}_${name}`),
    statements: [
      `CREATE TABLE ${prefix}_SAMPLE (${columns.join(", ")})`,
      `CREATE TABLE ${prefix}_OWNER (A int NOT NULL, B int NOT NULL, PRIMARY KEY (B, A))`,
      `CREATE TABLE ${prefix}_PET (ID int ${identity} PRIMARY KEY, X int, Y int, TWICE ${server === "oracle" ? "number" : ""} AS (X * 2),
        KIND varchar(9) DEFAULT 'it''s' NOT NULL CHECK (KIND IN ('it''s', 'dog')), TAG int UNIQUE,
        CONSTRAINT ${prefix}_FK FOREIGN KEY (Y, X) REFERENCES ${prefix}_OWNER (B, A) ON DELETE CASCADE)`,
      `CREATE INDEX ${prefix}_IX ON ${prefix}_PET (KIND, X DESC)`,
    ],
  };
}

export async function checkStructure(url: string, prefix: string) {
  expect((await read(url)).table(`${prefix}_PET`)).toMatchObject({
    columns: [
      { name: "ID", nullable: false, generated: "always" },
      { name: "X", nullable: true },
      { name: "Y", nullable: true },
      { name: "TWICE", computed: { sql: expect.stringMatching(/X.*\*.*2/) } },
      {
        name: "KIND",
        type: { kind: "varchar", length: 9 },
        default: { kind: "literal", value: "it's" },
      },
      { name: "TAG" },
    ],
    primaryKey: { columns: ["ID"] },
    uniques: [{ columns: ["TAG"] }],
    foreignKeys: [
      {
        name: `${prefix}_FK`,
        columns: ["Y", "X"],
        referencedColumns: ["B", "A"],
        onDelete: "cascade",
      },
    ],
    indexes: [
      { name: `${prefix}_IX`, parts: [{ column: "KIND" }, { column: "X", descending: true }] },
    ],
    checks: [{ sql: expect.stringContaining("'dog'") }],
  });
}

/**
 * Sends a new entity's row through the driver. What comes back must give the same entity, pass the
 * Zod schema, and have the types that Kysely and the class declare. `config` leads to a real server.
 */
export async function checkValues(server: Server, url: string, prefix: string, config?: object) {
  const table = `${prefix}_SAMPLE`;
  const project = new Project();
  const options = { source: { url }, include: [table], models: { Sample: { table } } };
  for (const target of ["classes", "zod", "kysely"] as const) {
    await project.generate({ ...options, target, out: target });
  }
  await project.compile();
  const json = Object.fromEntries(
    samples[server].map(([, , value], index) => [`c${index}`, value]),
  );
  const columns = samples[server].map(([, bind], index) => ({ name: `C${index}`, bind }));
  const { returned, written, given } = await project.run(
    `const { carry } = require(${JSON.stringify(join(__dirname, "carriers.cjs"))});
    const { Sample, writableRow } = await load("classes/index.js");
    const { SampleSchema } = await load("zod/index.js");
    const written = writableRow(Sample.fromJSON(input.json));
    const given = await carry({ ...input, config: JSON.parse(process.env.CONFIG) }, written);
    SampleSchema.parse(given);
    const spell = (value) =>
      Buffer.isBuffer(value) ? "Buffer.alloc(0)" : value instanceof Date ? "new Date()" : require("node:util").inspect(value);
    const code = (row) => "{" + Object.entries(row).map(([name, value]) => name + ":" + spell(value)) + "}";
    return { returned: Sample.fromRow(given).toJSON(), written: code(written), given: code(given) };`,
    { server, table, columns, json },
    { CONFIG: JSON.stringify(config ?? null), TZ: "America/New_York" },
  );
  expect(returned).toEqual(json);
  project.write({
    "values.ts": `import type { Selectable } from "kysely";
      import type { SampleRow } from "./classes/index.js";
      import type { Sample } from "./kysely/index.js";
      export const selected: Selectable<Sample> = ${given};
      export const rows: SampleRow[] = [${given}, ${written}];`,
  });
  await project.compile();
}
