// Databases on the servers and in files. It needs no Jest, as `npm run laws` has none.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import mysql from "mysql2/promise";
import pg from "pg";
import { mysql8Url, mysqlUrl, postgres18Url, postgresUrl } from "./environment";
import { tempFolder, uniqueName } from "./folders";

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

export class TestDatabase {
  /** `url` is what `source.url` takes: a file's path for SQLite. */
  constructor(
    readonly engine: Engine,
    readonly url: string,
  ) {}

  async isMariadb() {
    return (
      this.engine === "mysql" && /mariadb/i.test((await this.query("SELECT version() AS v"))[0].v)
    );
  }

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

export async function newDatabase(server: Server) {
  if (server === "sqlite") {
    const file = join(tempFolder(), "test.db");
    new Sqlite(file).close();
    return new TestDatabase(server, file);
  }
  const name = uniqueName();
  await serverOf(server).query(`CREATE DATABASE ${name}`);
  return databaseOnServer(server, name);
}

/** Quicker than a new one, and PGlite has few. */
export async function emptied(database: TestDatabase) {
  if (database.engine === "sqlite") return (writeFileSync(database.url, ""), database);
  const name = new URL(database.url).pathname.slice(1);
  if (database.engine === "mysql") {
    await database.run(
      `SET foreign_key_checks = 0; DROP DATABASE ${name}; CREATE DATABASE ${name}`,
    );
  } else {
    const schemas = await database.query(
      "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)'",
    );
    const drop = `DROP SCHEMA ${schemas.map(({ name }) => name)} CASCADE; CREATE SCHEMA public`;
    await database.run(drop).catch(async (error) => {
      // One transaction cannot lock hundreds of tables.
      if (error.code !== "53200") throw error;
      const server = new TestDatabase("postgres", new URL("/postgres", database.url).href);
      await server.query(`DROP DATABASE ${name} WITH (FORCE)`);
      await server.query(`CREATE DATABASE ${name}`);
    });
  }
  return database;
}
