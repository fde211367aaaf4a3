import { join } from "node:path";
import Sqlite from "better-sqlite3";
import mysql from "mysql2/promise";
import pg from "pg";
import { mysqlUrl, postgresUrl } from "./environment";
import { tempFolder, uniqueName } from "./folders";
import { borrowPglite } from "./pglite/borrow";

export type Engine = "postgres" | "mysql" | "sqlite";
export const engines: Engine[] = ["postgres", "mysql", "sqlite"];

/** `test`, or `test.skip` where the engine is missing. PGlite stands in for PostgreSQL. */
export const testOn = (engine: Engine) => (engine === "mysql" && !mysqlUrl ? test.skip : test);
export const describeOn = (engine: Engine) =>
  engine === "mysql" && !mysqlUrl ? describe.skip : describe;
/** For what PGlite cannot do: roles, passwords, concurrent sessions. */
export const testOnPostgresServer = postgresUrl ? test : test.skip;

export class TestDatabase {
  /** `url` is what `source.url` takes: a file's path for SQLite. */
  constructor(
    readonly engine: Engine,
    readonly url: string,
  ) {}

  /** Runs a script of any number of statements. */
  async run(sql: string) {
    if (sql.trim() === "") return;
    if (this.engine === "sqlite") new Sqlite(this.url).exec(sql).close();
    // A dump empties the search path, and PGlite has only one session.
    else await this.query(this.engine === "postgres" ? `${sql}\n;RESET ALL` : sql);
  }

  /** Gives the rows as the driver does with its default settings. */
  async query(sql: string, values: unknown[] = []): Promise<any[]> {
    if (this.engine === "sqlite") {
      const database = new Sqlite(this.url);
      try {
        const statement = database.prepare(sql);
        return statement.reader ? statement.all(values) : [statement.run(values)];
      } finally {
        database.close();
      }
    }
    if (this.engine === "mysql") {
      const connection = await mysql.createConnection({ uri: this.url, multipleStatements: true });
      const result = connection.query(sql, values.length > 0 ? values : undefined);
      return (await result.finally(() => connection.end()))[0] as any[];
    }
    const client = new pg.Client(this.url);
    await client.connect();
    return (await client.query(sql, values).finally(() => client.end())).rows;
  }
}

export function serverOf(engine: "postgres" | "mysql") {
  return new TestDatabase(engine, (engine === "postgres" ? postgresUrl : mysqlUrl)!);
}

export function databaseOnServer(engine: "postgres" | "mysql", name: string) {
  const url = new URL(serverOf(engine).url);
  url.pathname = `/${name}`;
  return new TestDatabase(engine, url.href);
}

/**
 * A new database, for the test that asks, or for the whole file if a `beforeAll` does. With `keep`
 * it lasts until the end of the run.
 */
export async function createDatabase(engine: Engine, sql = "", { keep = false } = {}) {
  const database = await emptyDatabase(engine, keep);
  await database.run(sql);
  return database;
}

async function emptyDatabase(engine: Engine, keep: boolean) {
  if (engine === "sqlite") {
    const file = join(tempFolder(), "test.db");
    new Sqlite(file).close();
    return new TestDatabase(engine, file);
  }
  if (engine === "postgres" && !postgresUrl) {
    return new TestDatabase(engine, await borrowPglite({ keep }));
  }
  const name = uniqueName();
  await serverOf(engine).query(`CREATE DATABASE ${name}`);
  return databaseOnServer(engine, name);
}
