import { generate } from "../../src";
import type { DialectName, Schema } from "../../src/schema/types";
import { readSource } from "../../src/sources/read-source";
import { CodegenError } from "../../src/support/problems";
import { tempFolder } from "./folders";

type Files = string | Buffer | Record<string, string | Buffer>;

const isOneFile = (files: Files) => typeof files === "string" || Buffer.isBuffer(files);

/** Reads one file, `s.yaml`, or a folder of several. */
export function readYaml(files: Files, dialect?: DialectName) {
  const cwd = tempFolder(isOneFile(files) ? { "s.yaml": files } : files);
  return readSource({ yaml: isOneFile(files) ? "s.yaml" : "." }, { cwd, dialect });
}

export const schemaOf = async (files: Files, dialect?: DialectName) =>
  (await readYaml(files, dialect)).schema;

/** The message of the error that reading must end in. */
export async function errorOf(files: Files) {
  const error = await readYaml(files).then(
    () => new Error("It was read without an error."),
    (thrown) => thrown,
  );
  if (!(error instanceof CodegenError)) throw error;
  return error.message;
}

export const withColumn = (column: string, dialect = "postgres") =>
  `dialect: ${dialect}\ntables:\n  t:\n    columns:\n      c: ${column}\n`;

export const columnOf = async (column: string, dialect?: string) =>
  (await schemaOf(withColumn(column, dialect))).tables[0].columns[0];

export const tableOf = (schema: Schema, name: string) =>
  schema.tables.find((table) => table.name === name)!;

export async function snapshotOf(text: string) {
  const cwd = tempFolder({ "s.yaml": text });
  const { files } = await generate({ source: { yaml: "s.yaml" }, cwd, target: "yaml" });
  return files[0].content;
}
