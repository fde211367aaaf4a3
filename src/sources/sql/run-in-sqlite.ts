import type { Database } from "better-sqlite3";
import { doubleQuoted, singleQuoted } from "../../dialects/sql/sql-text";
import { loadSqlite } from "../../dialects/sqlite/load-sqlite";
import { readCatalog } from "../../dialects/sqlite/read-catalog";
import { schemaFromCatalog } from "../../dialects/sqlite/schema-from-catalog";
import { tokenize } from "../../schema/sql-tokens";
import type { Schema } from "../../schema/types";
import { CodegenError, messageOf, type Warn } from "../../support/problems";
import { firstLine, locate, placeOf, type Script, type Statement } from "./statement";

export async function runInSqlite(scripts: readonly Script[], warn: Warn): Promise<Schema> {
  const Sqlite = await loadSqlite();
  const database = new Sqlite(":memory:");
  try {
    // As in the sqlite3 shell, whose dumps write virtual tables straight into the catalog.
    database.unsafeMode().exec("PRAGMA foreign_keys = OFF; PRAGMA temp_store = MEMORY");
    for (const script of scripts) {
      for (const statement of script) if (isToRun(statement)) run(database, statement, warn);
      if (database.inTransaction) database.exec("COMMIT");
    }
    database.exec("PRAGMA writable_schema = RESET");
    dropTemporaryObjects(database);
    return schemaFromCatalog(readCatalog(database, warn));
  } catch (error) {
    if (error instanceof CodegenError) throw error;
    throw new CodegenError(`SQLite cannot finish the scripts: ${messageOf(error)}.`);
  } finally {
    database.close();
  }
}

// The others tune storage, and some of them name files.
const schemaPragmas =
  /^pragma (\S+ \. )?((defer_)?foreign_keys|ignore_check_constraints|legacy_alter_table|recursive_triggers|writable_schema) /;

function isToRun(statement: Statement): boolean {
  const { head, sql } = statement;
  const isInMemory = /^attach\s+(database\s+)?'(:memory:)?'\s+as\b/i.test(sql);
  if ((head.startsWith("attach ") && !isInMemory) || /^vacuum (\S+ )*into /.test(head)) {
    throw new CodegenError({
      message: `${head.startsWith("attach") ? "ATTACH" : "VACUUM INTO"} is refused, since it would open a file.`,
      hint: "The statements run in memory. Take this one out, or read the database with `codegen from-db`.",
      location: locate(statement),
    });
  }
  if (head.startsWith("pragma ")) return schemaPragmas.test(head);
  // `.schema` prints the engine's own tables, which only the engine may create.
  const isInternal = /^create\s+table\s+(if\s+not\s+exists\s+)?["'`[]?sqlite_(sequence|stat\d)\b/i;
  return !/^(vacuum|explain) /.test(head) && !isInternal.test(sql);
}

function run(database: Database, statement: Statement, warn: Warn): void {
  try {
    // `prepare` takes one statement only, so none gets past the checks above. But each change of
    // the schema visits every statement that was prepared and is not yet collected.
    if (statement.sql.includes(";")) database.prepare(statement.sql).run();
    else database.exec(statement.sql);
  } catch (error) {
    const message = messageOf(error);
    const sql = withTextQuoted(statement.sql, message);
    if (sql !== statement.sql) return run(database, { ...statement, sql }, warn);
    if (message.startsWith("no such module:")) {
      return warn("skipped-statement", `${placeOf(statement)}: the table is left out: ${message}.`);
    }
    const location = locate(statement, offsetOfFault(statement.sql, message));
    throw new CodegenError({ message: firstLine(message), location }, { cause: error });
  }
}

/** Most builds of SQLite read a double-quoted word that names no column as text. This one does not. */
function withTextQuoted(sql: string, message: string): string {
  const text = /^no such column: "(.*)" - should this be a string literal/s.exec(message)?.[1];
  if (text === undefined) return sql;
  return tokenize(sql, "sqlite")
    .filter(({ value, start }) => value === text && sql[start] === '"')
    .reduceRight((all, at) => all.slice(0, at.start) + singleQuoted(text) + all.slice(at.end), sql);
}

/** SQLite names the word that it stopped at, but not its place. */
function offsetOfFault(sql: string, message: string): number | undefined {
  const word = /^near "(.*)": syntax error$/s.exec(message)?.[1];
  const found = tokenize(sql, "sqlite").filter(({ start, end }) => sql.slice(start, end) === word);
  return found.length === 1 ? found[0]?.start : undefined;
}

/** They would hide the tables of the same name. */
function dropTemporaryObjects(database: Database): void {
  const query = "SELECT type, name FROM sqlite_temp_schema WHERE type IN ('table', 'view')";
  for (const { type, name } of database.prepare<[], { type: string; name: string }>(query).all()) {
    if (name.startsWith("sqlite_")) continue;
    database.exec(`DROP ${type} IF EXISTS temp.${doubleQuoted(name)}`);
  }
}
