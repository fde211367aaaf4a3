import { join } from "node:path";
import mysql from "mysql2/promise";
import pg from "pg";
import {
  createDatabase,
  describeOn,
  testOn,
  testOnPostgresServer,
  type TestDatabase,
} from "../helpers/databases";
import { tempFolder } from "../helpers/folders";
import { closedPort, listen, makeCertificate, proxyTo, type Certificate } from "./proxy";
import { databaseName, failureOf, password, read, withAccount, withParts } from "./read";

// No test sits out the real wait for a lock.
jest.mock("../../src/dialects/time-limit", () => ({
  ...jest.requireActual("../../src/dialects/time-limit"),
  lockSeconds: 1,
}));

const tls = {
  postgres: {
    verify: "sslmode=verify-full",
    anyHost: "sslmode=verify-ca",
    unchecked: "sslmode=no-verify",
    prefer: "sslmode=prefer",
    ca: "sslrootcert",
  },
  mysql: {
    verify: "ssl-mode=VERIFY_IDENTITY",
    anyHost: "ssl-mode=VERIFY_CA",
    unchecked: "ssl-mode=REQUIRED",
    prefer: "ssl-mode=PREFERRED",
    ca: "ssl-ca",
  },
};

for (const engine of ["postgres", "mysql"] as const) {
  describeOn(engine)(engine, () => {
    const testOnServer = engine === "postgres" ? testOnPostgresServer : test;
    const at = (port: string) => `${engine}://me:${password}@127.0.0.1:${port}/shop`;
    let database: TestDatabase;
    beforeAll(async () => {
      database = await createDatabase(engine, "CREATE TABLE t (a int)");
    });

    test("a refused connection", async () => {
      const port = await closedPort();
      expect(await failureOf(at(port))).toContain(
        `at 127.0.0.1:${port}/shop: the connection was refused.`,
      );
    });

    test("a server that never answers, and its socket is closed", async () => {
      let closed: Promise<unknown> | undefined;
      const port = await listen(
        (socket) => (closed = new Promise((end) => socket.resume().on("close", end))),
      );
      expect(await failureOf(`${at(port)}?connect_timeout=0.2`)).toMatch(/did not answer/);
      await closed;
    });

    test("a server that falls silent after the login", async () => {
      const { url, seen } = await proxyTo(database, { beforeQuery: () => new Promise(() => {}) });
      expect(await failureOf(`${url}?connect_timeout=1`)).toMatch(/did not answer/);
      await Promise.all(seen.closed);
    });

    test("a server that hangs up, at once or in the middle", async () => {
      expect(await failureOf(at(await listen((socket) => socket.end())))).toMatch(
        /closed the connection/,
      );
      const { url } = await proxyTo(database, {
        beforeQuery: (sql, client) => /pg_class|COLUMNS/.test(sql) && client.destroy(),
      });
      expect(await failureOf(url)).toMatch(/closed the connection/);
    });

    test("another kind of server on the port", async () => {
      const port = await listen((socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"));
      expect(await failureOf(at(port))).toContain(`127.0.0.1:${port}`);
    });

    testOnServer("an unknown database", async () => {
      const url = withParts(database.url, { pathname: "/no_such_shop" });
      expect(await failureOf(url)).toMatch(/no_such_shop.*(does not exist|Unknown database)/);
    });

    test("the next of several hosts is tried", async () => {
      const { url } = await proxyTo(database);
      expect((await read(url.replace("@", `@127.0.0.1:${await closedPort()},`))).names).toEqual([
        "t",
      ]);
    });

    test("a socket in place of a host", async () => {
      const folder = tempFolder();
      const path = join(folder, ".s.PGSQL.5432");
      const setting = engine === "postgres" ? `host=${folder}&port=5432` : `socket=${path}`;
      const url = withParts(database.url, { search: setting });
      expect(await failureOf(url)).toMatch(/there is no (such )?socket/);
      const { seen } = await proxyTo(database, { path });
      expect((await read(url)).names).toEqual(["t"]);
      expect(seen.queries).not.toEqual([]);
    });

    describe("TLS", () => {
      const { verify, anyHost, unchecked, prefer, ca } = tls[engine];
      let certificate: Certificate;
      beforeAll(() => void (certificate = makeCertificate()));

      test("a certificate that is not trusted, and each way to trust it", async () => {
        const { url, seen } = await proxyTo(database, { certificate });
        expect(await failureOf(`${url}?${verify}`)).toMatch(
          new RegExp(`self.signed certificate.*${ca}=`, "s"),
        );
        expect(seen.queries).toEqual([]);
        const issuer = `${ca}=${certificate.file}`;
        const named = withParts(url, { hostname: "localhost" });
        for (const form of [
          `${url}?${unchecked}`,
          `${url}?${prefer}`,
          `${url}?${anyHost}&${issuer}`,
          `${named}?${verify}&${issuer}`,
        ]) {
          seen.encrypted = 0;
          expect([(await read(form)).names, seen.encrypted]).toEqual([["t"], 1]);
        }
        const driverOptions = { ssl: { rejectUnauthorized: false } };
        expect((await read(`${url}?${verify}`, { driverOptions })).names).toEqual(["t"]);
      });

      test("a certificate for another host", async () => {
        const certificate = makeCertificate("other.invalid");
        const { url } = await proxyTo(database, { certificate });
        expect(await failureOf(`${url}?${verify}&${ca}=${certificate.file}`)).toMatch(
          /does not match/,
        );
      });

      test("a client certificate is sent", async () => {
        const { url, seen } = await proxyTo(database, { certificate, clientIssuer: certificate });
        await failureOf(`${url}?${unchecked}`);
        expect(seen.queries).toEqual([]);
        const files = `sslcert=${certificate.file}&sslkey=${certificate.keyFile}`;
        expect((await read(`${url}?${unchecked}&${files}`)).names).toEqual(["t"]);
      });

      test("a server without TLS is used only where that is allowed", async () => {
        const { url, seen } = await proxyTo(database);
        expect(await failureOf(`${url}?${unchecked}`)).toMatch(/does not support/);
        expect(seen.queries).toEqual([]);
        expect((await read(`${url}?${prefer}`)).names).toEqual(["t"]);
      });
    });
  });
}

describe("passwords and privileges", () => {
  test("postgres: a wrong password, and one with a URL's own characters", async () => {
    const right = "p@ss/w#rd?%";
    const { url } = await proxyTo(await createDatabase("postgres"), { password: right });
    expect(await failureOf(withParts(url, { password }))).toMatch(/password authentication failed/);
    for (const typed of [right, encodeURIComponent(right)]) {
      expect(
        (await read(withParts(url, { password: "x" }).replace(":x@", `:${typed}@`))).names,
      ).toEqual([]);
    }
  });

  testOn("mysql")("mysql: a wrong password, and an account with no grant", async () => {
    const database = await createDatabase("mysql");
    await withAccount("mysql", database.url, async ({ url }) => {
      expect(await failureOf(withParts(url, { password: `${password}x` }))).toMatch(
        /Access denied.*using password/,
      );
      expect(await failureOf(url)).toMatch(/Access denied.*to database.*GRANT SELECT/s);
    });
  });

  testOnPostgresServer(
    "postgres: a role with no grant sees all, or is told what it lacks",
    async () => {
      const database = await createDatabase(
        "postgres",
        `CREATE SCHEMA private;
      CREATE TABLE private.t (id serial PRIMARY KEY CHECK (id > 0), up int REFERENCES private.t);
      CREATE VIEW private.v AS SELECT id FROM private.t;
      COMMENT ON TABLE private.t IS 'Seen';`,
      );
      await withAccount("postgres", database.url, async ({ url }) => {
        expect((await read(url)).schema).toStrictEqual((await read(database.url)).schema);
        await database.run("REVOKE SELECT ON pg_constraint FROM PUBLIC");
        expect(await failureOf(url)).toMatch(
          /permission denied for table pg_constraint.*needs SELECT/s,
        );
        await database.run(`REVOKE CONNECT ON DATABASE ${databaseName(url)} FROM PUBLIC`);
        expect(await failureOf(url)).toMatch(/permission denied for database/);
      });
    },
  );
});

describe("a schema that changes while it is read", () => {
  const start = `
    CREATE TABLE a (id serial PRIMARY KEY, n int CHECK (n > 0));
    CREATE TABLE b (id int, a_id bigint, m int CHECK (m > 0));`;

  /** Makes a change just before the statement that reads the columns, in each of the first reads. */
  async function readDuring(database: TestDatabase, change: (round: number) => string, rounds = 1) {
    let round = 0;
    const { url } = await proxyTo(database, {
      beforeQuery: (sql) =>
        /^WITH|\.COLUMNS/.test(sql) && round < rounds && database.run(change(round++)),
    });
    return url;
  }

  testOnPostgresServer.each([
    "DROP TABLE b",
    "DROP TABLE a",
    "ALTER TABLE b RENAME m TO renamed",
    "ALTER TABLE b DROP m",
    "ALTER SEQUENCE a_id_seq RENAME TO counter; ALTER TABLE a RENAME TO c",
    "DROP VIEW v",
    "DROP TYPE mood CASCADE",
    "DROP TYPE pair CASCADE",
    "DROP FUNCTION pick CASCADE",
    "DROP TABLE indexed",
    "CREATE TABLE c (id int REFERENCES a); ALTER TABLE b ADD later int",
  ])("postgres gives the schema of before or after: %s", async (change) => {
    const database = await createDatabase(
      "postgres",
      `${start} CREATE TYPE mood AS ENUM ('low'); CREATE TYPE pair AS (x int);
      CREATE FUNCTION pick() RETURNS int LANGUAGE sql AS 'SELECT 1';
      CREATE TABLE typed (mood mood DEFAULT 'low', pair pair, picked int DEFAULT pick());
      CREATE TABLE indexed (x int); CREATE INDEX ON indexed ((x + 1));
      CREATE VIEW v AS SELECT x AS y FROM (SELECT 1 AS x) one`,
    );
    const before = await read(database.url);
    const during = await read(await readDuring(database, () => change));
    const after = await read(database.url);
    expect(after.schema).not.toEqual(before.schema);
    expect([before.schema, after.schema]).toContainEqual(during.schema);
  });

  testOn("mysql")("mysql gives the schema of after", async () => {
    const database = await createDatabase("mysql", start);
    const during = await read(await readDuring(database, () => "RENAME TABLE b TO c"));
    expect(during).toMatchObject({ names: ["a", "c"], warnings: [] });
  });

  for (const engine of ["postgres", "mysql"] as const) {
    const testOnServer = engine === "postgres" ? testOnPostgresServer : testOn(engine);
    testOnServer(`${engine} gives up on a schema that never rests`, async () => {
      const database = await createDatabase(engine, "CREATE TABLE t (c0 int CHECK (c0 > 0))");
      const rename = (round: number) => `ALTER TABLE t RENAME COLUMN c${round} TO c${round + 1}`;
      expect(await failureOf(await readDuring(database, rename, 99))).toMatch(
        /changed while it was read/,
      );
    });
  }

  testOnPostgresServer("postgres gives up on a migration's lock, and says so", async () => {
    const { url } = await createDatabase("postgres", start);
    const migration = new pg.Client(url);
    await migration.connect();
    await migration.query("BEGIN; LOCK TABLE a");
    const message = await failureOf(url).finally(() => migration.end());
    expect(message).toMatch(/lock timeout.*holds a lock/s);
  });

  testOn("mysql")("mysql reads a table that another session has locked", async () => {
    const { url } = await createDatabase("mysql", start);
    const other = await mysql.createConnection(url);
    await other.query("LOCK TABLES a WRITE");
    expect(await read(url).finally(() => other.end())).toMatchObject({
      names: ["a", "b"],
      warnings: [],
    });
  });
});
