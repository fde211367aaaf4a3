import type { Socket } from "node:net";
import type { Connection, ConnectionOptions, FieldPacket } from "mysql2";
import type { Schema } from "../../schema/types";
import { byCode, codeOf } from "../../support/problems";
import { connectionError, type Endpoint } from "../connection-error";
import type { IntrospectOptions } from "../dialect";
import { firstConnection } from "../first-connection";
import { loadDriver } from "../load-driver";
import { describeAddress } from "../server-url";
import { connectSeconds, querySeconds, withinSeconds } from "../time-limit";
import { parseConnection } from "./connection-string";
import { readCatalog, type Catalog } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";
import type { Session } from "./session";

const hints = {
  ER_DBACCESS_DENIED_ERROR: "Check the database's name, and GRANT SELECT on it to the account.",
  ER_LOCK_WAIT_TIMEOUT:
    "Another session, such as a migration, holds a lock. Run again once it has finished.",
};

export async function introspect(text: string, options: IntrospectOptions): Promise<Schema> {
  const attempts = parseConnection(text, options);
  const { createConnection } = await loadDriver("mysql2", () => import("mysql2"));
  let connection: Connection | undefined;
  let lastConfig: ConnectionOptions = {};
  let catalog: Catalog;
  try {
    const session = await firstConnection(attempts, (config) => {
      if (connection) close(connection);
      lastConfig = config;
      connection = createConnection(config);
      return logIn(connection, config);
    });
    catalog = await readCatalog(session, options.schemas);
    // The server counts a connection that ends without a goodbye as aborted.
    connection?.end();
  } catch (error) {
    const cause = codeOf(error) === "ENOENT" ? "there is no such socket" : error;
    throw connectionError(cause, endpointOf(lastConfig), byCode(hints, error));
  } finally {
    if (connection) close(connection);
  }
  return schemaFromCatalog(catalog, options.warn);
}

async function logIn(connection: Connection, config: ConnectionOptions): Promise<Session> {
  // A broken socket also fails the running query. Unheard, this event would end the process.
  connection.on("error", () => {});
  // The driver's own limit ends at the server's first byte, and a proxy accepts the login before
  // it has a server. So the login and the first answer both count as connecting.
  let seconds = (config.connectTimeout ?? 0) / 1000 || connectSeconds;
  const login = new Promise<void>((resolve, reject) => {
    connection.connect((error) => (error ? reject(error) : resolve()));
  });
  await withinSeconds(seconds, login);

  async function send(sql: string): Promise<[rows: unknown, fields: FieldPacket[]]> {
    const answer = new Promise<[unknown, FieldPacket[]]>((resolve, reject) => {
      connection.query(sql, (error, rows, fields) =>
        error ? reject(error) : resolve([rows, fields]),
      );
    });
    const result = await withinSeconds(seconds, answer);
    seconds = querySeconds;
    return result;
  }
  return {
    rows: async <Row>(sql: string) => (await send(sql))[0] as Row[],
    formats: async (sql) => (await send(sql))[1].map((field) => field.extendedFormat),
  };
}

/** The driver's `destroy` only half closes the socket, which a silent server would keep open. */
function close(connection: Connection): void {
  connection.destroy();
  (connection as Connection & { stream: Socket }).stream.destroy();
}

function endpointOf({
  host,
  port,
  socketPath,
  database,
  password,
  ssl,
}: ConnectionOptions): Endpoint {
  return {
    label: `MySQL at ${describeAddress({ host: socketPath ?? host, port }, database)}`,
    secrets: [password],
    tlsHint: ssl
      ? "Name the certificate's issuer with ssl-ca=<file>, skip the check with ssl-mode=REQUIRED, or turn TLS off with ssl-mode=DISABLED."
      : "Add ssl-mode=REQUIRED to the URL.",
  };
}
