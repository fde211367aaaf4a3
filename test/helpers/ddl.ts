import { generate, type GenerateOptions } from "../../src";
import { allowedValuesOf } from "../../src/schema/allowed-values";
import { tokenize } from "../../src/schema/sql-tokens";
import type { DialectName, Schema } from "../../src/schema/types";
import { readSource } from "../../src/sources/read-source";
import { sql } from "../../src/targets/sql";
import { createDatabase, emptied, type Engine, type TestDatabase } from "./databases";

export const schemaOf = async ({ url }: { url: string }) =>
  (await readSource({ url }, { cwd: "." })).schema;

/** The script for a source, and the text of the warnings that are the target's own. */
export async function ddlOf(options: GenerateOptions) {
  const { files, warnings, model } = await generate({ ...options, target: "sql" });
  expect(files.map((file) => file.path)).toEqual(["schema.sql"]);
  const own = warnings.filter(({ code }) => /^(untranslated-|not-created|renamed)/.test(code));
  return { ddl: files[0].content, warnings: own.map(({ message }) => message), model };
}

/** The script for a Schema that no source gave. */
export function ddlOfSchema(schema: Schema, dialect: DialectName) {
  const warnings: string[] = [];
  const model: any = { schema, dialect: schema.dialect, omittedTables: [] };
  const context: any = { options: { dialect }, warn: (_: string, at: string) => warnings.push(at) };
  const [file]: any = sql.render(model, context);
  return { ddl: file.content as string, warnings };
}

let postgres: Promise<TestDatabase> | undefined;

/** Like `createDatabase`, but a PostgreSQL database lasts only until the next call: a test makes dozens. */
export async function scratchDatabase(engine: Engine, ddl: string) {
  if (engine !== "postgres") return createDatabase(engine, ddl);
  const database = await emptied(await (postgres ??= createDatabase(engine, "", { keep: true })));
  await database.run(ddl);
  return database;
}

const withoutZeroFraction = (value: unknown) =>
  typeof value === "string" ? value.replace(/(?<=:\d\d)\.0+$/, "") : value;

/** Engines reword the SQL that they are given: brackets, casts, quotes and case. */
export function withPlainSql(schema: Schema): Schema {
  const { dialect } = schema;
  const plain = (text: string) => {
    const listed = allowedValuesOf({ sql: text }, dialect);
    if (listed) return JSON.stringify(listed);
    const tokens = tokenize(text, dialect).filter(({ type, value }, at, all) =>
      type !== "symbol" ? all[at - 1]?.value !== "::" : !["(", ")", "::"].includes(value),
    );
    return tokens.map(({ value }) => value.toLowerCase()).join(" ");
  };
  return JSON.parse(JSON.stringify(schema), (key, value) => {
    if (["sql", "where", "expression", "definition"].includes(key)) return plain(value);
    // A script has no triggers.
    if (key === "hasTriggers") return undefined;
    return key === "value" ? withoutZeroFraction(value) : value;
  });
}

/** Tables, columns and foreign keys, as no engine's types or names for constraints affect them. */
export function outlineOf({ tables }: Schema) {
  return tables
    .filter((table) => table.kind === "table")
    .map(({ name, columns, primaryKey, foreignKeys }) => ({
      name,
      columns: columns.map((column) => column.name + (column.nullable ? "?" : "")),
      primaryKey: primaryKey?.columns,
      foreignKeys: foreignKeys.map(
        (key) => `${key.columns} -> ${key.references.name} (${key.referencedColumns})`,
      ),
    }));
}
