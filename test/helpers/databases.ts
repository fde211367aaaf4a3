import { join } from "node:path";
import Sqlite from "better-sqlite3";
import mysql from "mysql2/promise";
import pg from "pg";
import { mysql8Url, mysqlUrl, postgres18Url, postgresUrl } from "./environment";
import { tempFolder, uniqueName } from "./folders";
import { borrowPglite } from "./pglite/borrow";

export type Engine = "postgres" | "mysql" | "sqlite";
export const engines: Engine[] = ["postgres", "mysql", "sqlite"];

/** In CI, `postgres` is PostgreSQL 15 and `mysql` is MariaDB. */
export type Server = Engine | "postgres18" | "mysql8";
export const servers: Server[] = ["postgres", "postgres18", "mysql", "mysql8", "sqlite"];
export const engineOf = (server: Server) => server.replace(/\d+$/, "") as Engine;

const urls = {
  postgres: postgresUrl,
  postgres18: postgres18Url,
  mysql: mysqlUrl,
  mysql8: mysql8Url,
};

/** PGlite stands in for `postgres`. */
export const isAvailable = (server: Server) =>
  server === "sqlite" || server === "postgres" || urls[server] !== undefined;

/** `test`, or `test.skip` where the server is missing. */
export const testOn = (server: Server) => (isAvailable(server) ? test : test.skip);
export const describeOn = (server: Server) => (isAvailable(server) ? describe : describe.skip);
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

export function serverOf(server: Exclude<Server, "sqlite">) {
  return new TestDatabase(engineOf(server), urls[server]!);
}

export function databaseOnServer(server: Exclude<Server, "sqlite">, name: string) {
  const url = new URL(serverOf(server).url);
  url.pathname = `/${name}`;
  return new TestDatabase(engineOf(server), url.href);
}

/**
 * A new database, for the test that asks, or for the whole file if a `beforeAll` does. With `keep`
 * it lasts until the end of the run.
 */
export async function createDatabase(server: Server, sql = "", { keep = false } = {}) {
  const database = await emptyDatabase(server, keep);
  await database.run(sql);
  return database;
}

async function emptyDatabase(server: Server, keep: boolean) {
  if (server === "sqlite") {
    const file = join(tempFolder(), "test.db");
    new Sqlite(file).close();
    return new TestDatabase(server, file);
  }
  if (server === "postgres" && !postgresUrl) {
    return new TestDatabase(server, await borrowPglite({ keep }));
  }
  const name = uniqueName();
  await serverOf(server).query(`CREATE DATABASE ${name}`);
  return databaseOnServer(server, name);
}
