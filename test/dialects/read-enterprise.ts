import { inspect } from "node:util";
import type { Schema } from "../../src/schema/types";
import { readSource } from "../../src/sources/read-source";
import { CodegenError } from "../../src/support/problems";

export interface ReadOptions {
  schemas?: string[];
  driverOptions?: Record<string, unknown>;
}

export async function read(url: string, { schemas, driverOptions }: ReadOptions = {}) {
  const { schema, warnings } = await readSource({ url, driverOptions }, { cwd: ".", schemas });
  return {
    schema,
    names: schema.tables.map(({ schema, name }) => (schema ? `${schema}.${name}` : name)),
    warnings: warnings.map(({ code, message }) => `${code}: ${message}`),
    table: (name: string) => schema.tables.find((table) => table.name === name)!,
    columns: (name: string) => columnsOf(schema, name),
  };
}

function columnsOf(schema: Schema, table: string) {
  const { columns } = schema.tables.find(({ name }) => name === table)!;
  return Object.fromEntries(columns.map((column) => [column.name, column]));
}

/** The message of a read that must fail. Every password of these tests has `s3cret` in it. */
export async function failureOf(url: string, options?: ReadOptions) {
  const error = await read(url, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CodegenError);
  expect(inspect(error, { depth: 10, showHidden: true })).not.toContain("s3cret");
  return (error as Error).message;
}
