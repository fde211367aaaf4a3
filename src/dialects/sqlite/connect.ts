import { extname } from "node:path";
import type { Database } from "better-sqlite3";
import type { Schema } from "../../schema/types";
import { codeOf, quoted } from "../../support/problems";
import { connectionError } from "../connection-error";
import type { IntrospectOptions } from "../dialect";
import { loadSqlite } from "./load-sqlite";
import { locateFile } from "./locate-file";
import { readCatalog, type Catalog } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

export async function introspect(connection: string, options: IntrospectOptions): Promise<Schema> {
  const file = locateFile(connection, options.cwd);
  const Sqlite = await loadSqlite(options.driverOptions?.nativeBinding as string | undefined);
  let database: Database | undefined;
  let catalog: Catalog;
  try {
    database = new Sqlite(file, { ...options.driverOptions, readonly: true, fileMustExist: true });
    catalog = readCatalog(database, options.warn);
  } catch (error) {
    throw connectionError(error, { label: quoted(file), secrets: [] }, hintFor(error, file));
  } finally {
    database?.close();
  }
  return schemaFromCatalog(catalog);
}

function hintFor(error: unknown, file: string): string | undefined {
  const code = codeOf(error) ?? "";
  if (code.startsWith("SQLITE_BUSY"))
    return "Another program is writing to it. Run again once it has finished.";
  if (code.startsWith("SQLITE_READONLY") || code.startsWith("SQLITE_CANTOPEN")) {
    return "Check its permissions. In WAL mode or after a crash, SQLite must also write to its folder.";
  }
  if (code !== "SQLITE_NOTADB") return undefined;
  const extension = extname(file).toLowerCase();
  if (extension === ".sql") return "For SQL, use: codegen from-sql --dialect <name>";
  return [".yaml", ".yml", ".json"].includes(extension)
    ? "For a schema file, use: codegen from-yaml"
    : "It is another kind of file, or it is encrypted.";
}
