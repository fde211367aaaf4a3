// Whatever is typed gives a result or a clear error, and whatever is read can be written back.
import fc from "fast-check";
import * as yamlPlugin from "prettier/plugins/yaml";
import { format } from "prettier/standalone";
import { parse } from "yaml";
import { dialectNamed } from "../../src/dialects/registry";
import { normalizeSchema } from "../../src/schema/normalize";
import { dialectNames, type Schema } from "../../src/schema/types";
import { readSchemaFiles, readSchemaObject } from "../../src/sources/yaml/read-schema";
import { CodegenError } from "../../src/support/problems";
import { writeSchema } from "../../src/targets/yaml/write-schema";
import { tempFolder, writeFiles } from "../helpers/folders";
import { generateFrom } from "../helpers/generate-from";
import { awkwardText, examples, mutationsOf, runs } from "../helpers/yaml-arbitraries";

const cwd = tempFolder();

function read(text: string) {
  writeFiles(cwd, { "s.yaml": text });
  return readSchemaFiles(["s.yaml"], { cwd });
}

function expectRoundTrip(schema: Schema, text = writeSchema(schema)) {
  expect(normalizeSchema(read(text).schema)).toStrictEqual(normalizeSchema(schema));
}

async function resultOrClearError<T>(attempt: () => T, place?: RegExp) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof CodegenError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object|\uFDD1/);
    if (place) expect(error.message).toMatch(place);
    return undefined;
  }
}

test.each(Object.keys(examples))("mutations of %s", async (name) => {
  const property = fc.asyncProperty(mutationsOf(examples[name]), async (text) => {
    const source = await resultOrClearError(() => read(text), /^s\.yaml:\d+:\d+: /);
    if (!source) return;
    expectRoundTrip(source.schema);
    const loaded = { ...source, schema: normalizeSchema(source.schema), warnings: [] };
    await resultOrClearError(() => generateFrom(loaded, { cwd, format: false }));
  });
  await fc.assert(property, runs(100));
});

test.each(dialectNames)("mutations of type names in %s", async (dialect) => {
  const names = [
    ...dialectNamed(dialect).typeNames,
    "String",
    "DateTime",
    "serial",
    "enum('a','b')",
  ];
  const endings = [
    "",
    "(10)",
    "(10,2)",
    "(0)",
    "(-1)",
    "(99999999999)",
    "(max)",
    "[]",
    "?",
    " unsigned",
  ];
  const typed = fc
    .tuple(fc.constantFrom(...names), fc.constantFrom(...endings))
    .map((parts) => parts.join(""));
  const spellings = fc.oneof(
    typed,
    typed.chain((spelling) => mutationsOf(spelling, endings)),
  );
  const property = fc.asyncProperty(
    spellings,
    fc.constantFrom("type", "native"),
    async (spelling, key) => {
      const input = { dialect, tables: { t: { columns: { c: { [key]: spelling } } } } };
      const source = await resultOrClearError(
        () => readSchemaObject(input, { cwd }),
        /^tables\.t\.columns\.c/,
      );
      if (source) expectRoundTrip(source.schema);
    },
  );
  await fc.assert(property, runs(400));
});

test("any name, label, default and comment survives a snapshot, also through prettier", async () => {
  const name = awkwardText.filter(Boolean);
  const names = fc.uniqueArray(name, { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(
    names,
    awkwardText,
    fc.boolean(),
    async ([space, table, column, type, key, label], text, singleQuote) => {
      const id = { schema: space, name: type };
      const values = [...new Set([label, text])];
      const schema: Schema = {
        dialect: "postgres",
        enums: [{ ...id, values, comment: text }],
        domains: [],
        mixins: [],
        tables: [
          {
            schema: key < label ? space : "public",
            name: table,
            kind: "table",
            comment: text,
            columns: [
              {
                name: column,
                type: { kind: "enum", name: "enum", native: type, values, enum: id },
                nullable: true,
                default: { kind: "literal", value: text },
                comment: label,
              },
              {
                name: key,
                type: { kind: "text", name: "text", native: "text" },
                nullable: false,
                default: { kind: "expression", sql: text },
              },
            ],
            primaryKey: { name: label, columns: [key] },
            uniques: [{ columns: [key, column] }],
            foreignKeys: [
              {
                columns: [key],
                references: { schema: key < label ? space : "public", name: table },
                referencedColumns: [column],
                onDelete: "cascade",
                onUpdate: "no action",
              },
              {
                columns: [column],
                references: id,
                referencedColumns: [label],
                onDelete: "no action",
                onUpdate: "no action",
              },
            ],
            indexes: [{ name: key, parts: [{ column }, { expression: text }], where: text }],
            checks: [{ sql: text }],
          },
        ],
      };
      const written = writeSchema(schema);
      expectRoundTrip(schema, written);
      // It is standard YAML too.
      expect(Object.values<any>(parse(written).enums)).toEqual([{ values, comment: text }]);
      expectRoundTrip(
        schema,
        await format(written, { parser: "yaml", plugins: [yamlPlugin], singleQuote }),
      );
    },
  );
  await fc.assert(property, runs(200));
});
