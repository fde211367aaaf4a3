import fc from "fast-check";
import { translateSchema } from "../../src/ddl/translate/translate-schema";
import type { Schema } from "../../src/schema/types";
import { engines, testOn, type Engine } from "../helpers/databases";
import { ddlOfSchema, outlineOf, schemaOf, scratchDatabase, withPlainSql } from "../helpers/ddl";
import { randomSchemas } from "../helpers/random-schemas";

/** Takes out what the engine adds by itself: names for keys, and MySQL's index for a foreign key. */
function withoutAdditions(actual: Schema, expected: Schema): Schema {
  const tables = actual.tables.map((table, position) => {
    const given = expected.tables[position];
    const isAdded = ({ name }: { name?: string }) =>
      actual.dialect === "mysql" && given.foreignKeys.some((key) => key.name === name);
    return {
      ...table,
      primaryKey: table.primaryKey && {
        ...table.primaryKey,
        name: given.primaryKey?.name && table.primaryKey.name,
      },
      indexes: table.indexes.filter((index) => !isAdded(index)),
    };
  });
  return { ...actual, tables };
}

function withoutComments(schema: Schema): Schema {
  return JSON.parse(JSON.stringify(schema), (key, value) =>
    key === "comment" ? undefined : value,
  );
}

async function created(schema: Schema, engine: Engine) {
  const { ddl, warnings } = ddlOfSchema(schema, engine);
  return { actual: await schemaOf(await scratchDatabase(engine, ddl)), warnings };
}

const settings = (numRuns: number) => ({ seed: 5, numRuns, endOnFailure: true });

for (const engine of engines) {
  testOn(engine)(`random schemas come back from ${engine} as they were`, () =>
    fc.assert(
      fc.asyncProperty(randomSchemas(engine), async (schema) => {
        const { actual, warnings } = await created(schema, engine);
        expect(warnings).toEqual([]);
        expect(withPlainSql(withoutAdditions(actual, schema))).toEqual(withPlainSql(schema));
      }),
      settings(40),
    ),
  );

  for (const from of engines.filter((other) => other !== engine)) {
    testOn(engine)(`random schemas of ${from} come back from ${engine} as translated`, () =>
      fc.assert(
        fc.asyncProperty(randomSchemas(from), async (schema) => {
          const { actual } = await created(schema, engine);
          expect(outlineOf(actual)).toEqual(outlineOf(schema));
          const translated = translateSchema(schema, engine, () => {});
          const expected = engine === "sqlite" ? withoutComments(translated) : translated;
          expect(withPlainSql(withoutAdditions(actual, expected))).toEqual(withPlainSql(expected));
        }),
        settings(15),
      ),
    );
  }
}
