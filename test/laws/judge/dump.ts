// The engine's own description of a database, which judges the Create law. It shares nothing with
// src/, since a reader cannot see what it fails to read.
import { dumpMysql } from "./dump-mysql";
import { dumpPostgres } from "./dump-postgres";
import { dumpSqlite } from "./dump-sqlite";

const dumps = { postgres: dumpPostgres, mysql: dumpMysql, sqlite: dumpSqlite };

/**
 * Sorted lines, each of which starts with the name of its table or type and a colon. Only what
 * docs/databases/ lists as not read is left out.
 */
export async function dumpOf(database: {
  engine: "postgres" | "mysql" | "sqlite";
  url: string;
}): Promise<string[]> {
  return (await dumps[database.engine](database.url)).sort();
}
