import { postgresUrl } from "./environment";
import { borrowPglite } from "./pglite/borrow";
import { isAvailable, newDatabase, TestDatabase, type Server } from "./test-database";

export * from "./test-database";

/** `test`, or `test.skip` where the server is missing. */
export const testOn = (server: Server) => (isAvailable(server) ? test : test.skip);
export const describeOn = (server: Server) => (isAvailable(server) ? describe : describe.skip);
/** For what PGlite cannot do: roles, passwords, concurrent sessions. */
export const testOnPostgresServer = postgresUrl ? test : test.skip;

/**
 * A new database, for the test that asks, or for the whole file if a `beforeAll` does. With `keep`
 * it lasts until the end of the run.
 */
export async function createDatabase(server: Server, sql = "", { keep = false } = {}) {
  const database =
    server === "postgres" && !postgresUrl
      ? new TestDatabase(server, await borrowPglite({ keep }))
      : await newDatabase(server);
  await database.run(sql);
  return database;
}
