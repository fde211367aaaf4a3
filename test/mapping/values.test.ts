import type { DialectName } from "../../src";
import { ModuleScope } from "../../src/emit/module-scope";
import { Mapping } from "../../src/mapping/mapping";
import { RowMapping } from "../../src/mapping/rows";
import { portableValues, type ValueProfile } from "../../src/mapping/values";
import { generateYaml } from "../helpers/models";
import { modelOf, quiet } from "./mapping-of";

async function columnOf(dialect: DialectName, column: string, field = "{}") {
  const model = await modelOf(
    dialect,
    `tables: { t: { columns: { c: ${column} } } }\nmodels: { T: { fields: { c: ${field} } } }`,
  );
  const [only] = model.entities[0].fields;
  const typeIn = (mapping: Mapping, declaredAs?: string) =>
    mapping.valueType(only, new ModuleScope("t", ""), mapping.value(only, declaredAs));
  return {
    under: (profile: ValueProfile, declaredAs?: string) =>
      typeIn(new Mapping(model, profile, quiet), declaredAs),
    inRows: (options: RowMapping["options"]) => typeIn(new RowMapping(model, options, quiet)),
  };
}

const drivers: ValueProfile = { single: {} };

test.each([
  ["postgres", "date", "Date", "string"],
  ["postgres", "bigint", "string", "bigint"],
  ["postgres", "bytea", "Buffer", "Uint8Array"],
  ["postgres", '"numeric[]"', "number[]", "string[]"],
  ["postgres", '"tsvector[][]"', "string", "string[][]"],
  ["postgres", "point", "{ x: number; y: number }", "{ x: number; y: number }"],
  ["mysql", "boolean", "number", "boolean"],
  ["mysql", `"set('a','b')"`, "string", '("a" | "b")[]'],
  ["mysql", `"enum('a','b')"`, '"a" | "b"', '"a" | "b"'],
  ["sqlite", "datetime", "string", "Date"],
  ["mssql", "geography", "Buffer", "Uint8Array"],
  ["oracle", "clob", "unknown", "string"],
] as const)(
  "on %s, %s is %s from the driver and %s as a portable value",
  async (dialect, type, raw, portable) => {
    const { under } = await columnOf(dialect, type);
    expect([under(drivers), under(portableValues)]).toEqual([raw, portable]);
  },
);

test("a rule for the engine's name comes before one for the library's, and that before the kind's", async () => {
  const { under } = await columnOf("postgres", "bigint");
  const [names, declared, kinds] = [
    { bigint: "number" },
    { big: "boolean" },
    { bigint: "bigint" },
  ] as const;
  expect(under({ single: { names, declared, kinds } }, "big")).toBe("number");
  expect(under({ single: { declared, kinds } }, "big")).toBe("boolean");
  expect(under({ single: { declared, kinds } }, "constructor")).toBe("bigint");
});

test("a rule for single values leaves an array to the driver", async () => {
  const { under } = await columnOf("postgres", '"date[]"');
  const rules = { kinds: { date: "string" } } as const;
  expect([under({ single: rules }), under({ single: {}, elements: rules })]).toEqual([
    "Date[]",
    "string[]",
  ]);
});

test("a value takes the type that models asks for only if the library offers it", async () => {
  const profile: ValueProfile = { ...portableValues, offers: () => ["number"] };
  expect((await columnOf("postgres", "bigint", "{ type: number }")).under(profile)).toBe("number");
  expect((await columnOf("postgres", "bigint", "{ type: string }")).under(profile)).toBe("bigint");
  expect((await columnOf("postgres", '"bigint[]"', "{ type: number }")).under(profile)).toBe(
    "bigint[]",
  );
});

test.each([
  ["postgres", "number"],
  ["sqlite", "bigint"],
] as const)("on %s, the driver's bigint setting makes an integer a %s", async (dialect, type) => {
  expect((await columnOf(dialect, "integer")).inRows({ bigint: "bigint" })).toBe(type);
});

test.each(["classes", "typeorm", "mikro-orm", "kysely"] as const)(
  "in %s, a type of the user's that is called Date does not hide the global one",
  async (target) => {
    const { files } = await generateYaml(
      `tables: { t: { columns: { id: { type: integer, primaryKey: true }, day: text, at: timestamptz } } }
models: { T: { fields: { day: { type: "calendar#Date" } } } }`,
      { target },
    );
    const { content } = files.find(({ path }) => path === "t.ts")!;
    expect(content).toMatch(/\bday!?: Date;/);
    expect(content).toMatch(target === "kysely" ? /\bat: Timestamp;/ : /\bat!?: globalThis\.Date;/);
  },
);
