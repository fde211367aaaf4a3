import { dialectNamed, factsOf } from "../../src/dialects/registry";
import { arrayText, defaultAsCode, valueCode } from "../../src/mapping/defaults";
import { missingFeature } from "../../src/mapping/indexes";
import { integerRange, maxLength } from "../../src/mapping/limits";
import { junctionOf, shortcutOf } from "../../src/mapping/relations";
import { usableKey } from "../../src/mapping/usable-key";
import { ModelLookup } from "../../src/model/lookup";
import { modelOf } from "./mapping-of";

test.each([
  ["postgres", "a: { type: integer, primaryKey: true }, b: text", "primaryKey", ["a"]],
  ["postgres", "a: integer, b: { type: text, unique: true }", "unique", ["b"]],
  ["postgres", 'a: integer, b: { type: "text?", unique: true }, c: json', "columns", ["a", "b"]],
  ["oracle", "a: integer, b: clob", "columns", ["a"]],
] as const)("on %s, the key of { %s } comes from its %s", async (dialect, columns, origin, key) => {
  const { rows } = await modelOf(dialect, `tables: { t: { columns: { ${columns} } } }`);
  expect(usableKey(rows[0], factsOf(dialect))).toEqual({ origin, columns: key });
});

test("an index names the first thing about it that a library cannot declare", () => {
  const index = {
    parts: [{ column: "a", descending: true as const }],
    where: "a > 0",
    method: "gin",
  };
  expect(missingFeature(index, [])).toBe("a sort order");
  expect(missingFeature(index, ["a sort order", "a condition"])).toBe("the method gin");
  expect(missingFeature(index, ["a sort order", "a condition", "the method gin"])).toBeUndefined();
});

test.each([
  ["postgres", "smallint", -32_768n, 32_767n],
  ["postgres", "oid", 0n, 4_294_967_295n],
  ["mysql", "mediumint unsigned", 0n, 16_777_215n],
  ["mysql", "year", 0n, 2155n],
  ["sqlite", "tinyint", -(2n ** 63n), 2n ** 63n - 1n],
  ["mssql", "tinyint", 0n, 255n],
  ["oracle", "number(3)", -999n, 999n],
] as const)("on %s, %s reaches from %s to %s", (name, spelling, min, max) => {
  const { parseType, facts } = dialectNamed(name);
  expect(integerRange(parseType(spelling)!, facts)).toEqual({ min, max });
});

test.each([
  ["mysql", "tinyblob", 255],
  ["mysql", "bit(9)", 2],
  ["mysql", "longtext", undefined],
  ["postgres", "text", undefined],
  ["mssql", "nvarchar(12)", 12],
] as const)("on %s, the greatest length of %s is %s", (name, spelling, length) => {
  const { parseType, facts } = dialectNamed(name);
  expect(maxLength(parseType(spelling)!, facts)).toBe(length);
});

test("a list is quoted only where PostgreSQL quotes it", () => {
  expect(arrayText(["a", "", "NULL", "b c", 'd"\\'], "text")).toBe(
    '{a,"","NULL","b c","d\\"\\\\"}',
  );
  expect(arrayText(["true", "false"], "boolean")).toBe("{t,f}");
});

test("a default is code only if all of it has an exact value", async () => {
  const { entities } = await modelOf(
    "postgres",
    `tables: { t: { columns: { a: { type: "text[]", default: ["1", "2"] }, b: { type: "text[]", default: ["1", "x"] } } } }`,
  );
  const codes = entities[0].fields.map((field) =>
    defaultAsCode(field, (text) => valueCode(text, "bigint")),
  );
  expect(codes).toEqual(["[1n, 2n]", undefined]);
});

test.each([
  ["text?", []],
  ["text", ["note"]],
])("a shortcut across a table with a %s column leaves %j unfilled", async (type, unfilled) => {
  const key = "{ columns: { id: { type: integer, primaryKey: true } } }";
  const lookup = new ModelLookup(
    await modelOf(
      "postgres",
      `tables:
  cook: ${key}
  dish: ${key}
  order: { columns: { cook_id: { references: cook.id }, dish_id: { references: dish.id }, note: "${type}" } }
models: { Cook: { relations: { dishes: { through: orders, to: dish } } } }`,
    ),
  );
  const cook = lookup.entity("Cook");
  const dishes = lookup.relation(cook, "dishes");
  expect(shortcutOf(cook, dishes as any, lookup).unfilled.map(({ name }) => name)).toEqual(
    unfilled,
  );
  expect(junctionOf(cook, dishes, lookup)).toMatchObject({
    near: { columns: ["cook_id"], referencedColumns: ["id"] },
    far: { columns: ["dish_id"], referencedColumns: ["id"] },
    isReadonly: unfilled.length > 0,
  });
});
