import type { Source } from "../config/options";
import { dialectOf } from "../dialects/registry";
import { normalizeSchema } from "../schema/normalize";
import { CodegenError, collectWarnings, type Warn } from "../support/problems";
import type { LoadedSource, SourceOptions } from "./source";

type Read = Omit<LoadedSource, "warnings">;

export async function readSource(source: Source, options: SourceOptions): Promise<LoadedSource> {
  const { warnings, warn } = collectWarnings();
  const read = await readByKind(source, options, warn);
  return { ...read, schema: normalizeSchema(read.schema), warnings };
}

async function readByKind(source: Source, options: SourceOptions, warn: Warn): Promise<Read> {
  const { cwd, schemas = [], dialect } = options;
  if ("url" in source) {
    const { url, driverOptions } = source;
    const settings = { cwd, schemas, driverOptions, warn };
    return { schema: await dialectOf(url).introspect(url, settings) };
  }
  if ("sql" in source) {
    const { readSqlFiles } = await import("./sql/read-sql-files");
    const settings = { cwd, schemas, dialect: source.dialect ?? dialect, warn };
    return { schema: await readSqlFiles([source.sql].flat(), settings) };
  }
  if (!("yaml" in source || "schema" in source)) {
    throw new CodegenError("`source` needs one of `url`, `yaml`, `sql` and `schema`.");
  }

  const { readSchemaFiles, readSchemaObject } = await import("./yaml/read-schema");
  const read =
    "yaml" in source
      ? readSchemaFiles([source.yaml].flat(), { cwd, dialect })
      : readSchemaObject(source.schema, { cwd, dialect });
  if (dialect === undefined || dialect === read.schema.dialect) return read;
  const { translateSchema } = await import("../ddl/translate/translate-schema");
  return { ...read, schema: translateSchema(read.schema, dialect, warn) };
}
