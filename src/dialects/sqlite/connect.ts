import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Schema } from "../../schema/types";
import { CodegenError, messageOf } from "../../support/problems";
import type { IntrospectOptions } from "../dialect";
import { loadDriver } from "../load-driver";
import { readCatalog } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

export async function introspect(connection: string, options: IntrospectOptions): Promise<Schema> {
  const file = resolve(options.cwd, connection.replace(/^(jdbc:)?(sqlite3?|file):(\/\/)?/i, ""));
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new CodegenError(`There is no SQLite file at ${file}.`);
  }
  const Database = await loadDriver("better-sqlite3@12", () => import("better-sqlite3"));
  const database = new Database.default(file, { readonly: true, fileMustExist: true });
  try {
    return schemaFromCatalog(readCatalog(database, options.warn));
  } catch (error) {
    throw new CodegenError(`Cannot read ${file}: ${messageOf(error)}`, { cause: error });
  } finally {
    database.close();
  }
}
