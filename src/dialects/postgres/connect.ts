import type { Client, ClientConfig } from "pg";
import type { Schema } from "../../schema/types";
import { byCode, codeOf, messageOf } from "../../support/problems";
import { connectionError, type Endpoint } from "../connection-error";
import type { IntrospectOptions } from "../dialect";
import { firstConnection } from "../first-connection";
import { loadDriver } from "../load-driver";
import { describeAddress } from "../server-url";
import { connectSeconds, querySeconds, withinSeconds } from "../time-limit";
import { parseConnection } from "./connection-string";
import { readStyles, warnOfStyles, type Styles } from "./output-styles";
import { readCatalog, type Catalog, type Query } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

const hints = {
  "42501": "The role needs SELECT on the tables of pg_catalog, which every role has by default.",
  "53200":
    "Printing a view locks its tables. Read fewer with --schema, or raise max_locks_per_transaction.",
  "55P03": "Another session, such as a migration, holds a lock. Run again once it has finished.",
};

export async function introspect(text: string, options: IntrospectOptions): Promise<Schema> {
  const attempts = parseConnection(text, options, process.env);
  const pg = await loadDriver("pg", importPg);
  let client: Client | undefined;
  let catalog: Catalog;
  let styles: Styles;
  try {
    const query = await firstConnection(attempts, (config) => {
      if (client) close(client);
      client = new pg.Client(config);
      return logIn(client, config);
    });
    catalog = await readCatalog(query, options.schemas);
    styles = await readStyles(query);
  } catch (error) {
    throw connectionError(inPlainWords(error), endpointOf(client), byCode(hints, error));
  } finally {
    if (client) close(client);
  }
  const schema = schemaFromCatalog(catalog);
  warnOfStyles(styles, schema, options.warn);
  return schema;
}

/**
 * Without `navigator`, as in Node 20, pg makes a `Response` to find out whether it runs on
 * Cloudflare. That loads Node's whole HTTP client, which takes as long as loading pg itself.
 */
async function importPg(): Promise<typeof import("pg")> {
  if ("navigator" in globalThis) return import("pg");
  Reflect.set(globalThis, "navigator", { userAgent: "Node.js" });
  try {
    return await import("pg");
  } finally {
    Reflect.deleteProperty(globalThis, "navigator");
  }
}

async function logIn(client: Client, config: ClientConfig): Promise<Query> {
  // A broken socket also fails the running query. Unheard, this event would end the process.
  client.on("error", () => {});
  await client.connect();
  // A pooler accepts the login before it has a server, so the first answer counts as connecting.
  let seconds = (config.connectionTimeoutMillis ?? 0) / 1000 || connectSeconds;
  return async (text) => {
    const { rows } = await withinSeconds(seconds, client.query(text));
    seconds = querySeconds;
    return rows;
  };
}

/** Says goodbye, but waits for no answer: the server may have fallen silent. */
function close(client: Client): void {
  client.end().catch(() => {});
  client.connection.stream.destroy();
}

function inPlainWords(error: unknown): unknown {
  const message = messageOf(error);
  if (message === "timeout expired") return { code: "ETIMEDOUT" };
  if (message === "Connection terminated unexpectedly") return { code: "ECONNRESET" };
  if (codeOf(error) === "ENOENT") return "there is no socket in that folder";
  return /password must be a/.test(message) ? "the server asks for a password" : error;
}

function endpointOf(client: Client | undefined): Endpoint {
  return {
    label: client ? `PostgreSQL at ${describeAddress(client, client.database)}` : "PostgreSQL",
    secrets: [client?.password],
    tlsHint: client?.ssl
      ? "Name the certificate's issuer with sslrootcert=<file>, skip the check with sslmode=no-verify, or turn TLS off with sslmode=disable."
      : "Add sslmode=require to the URL.",
  };
}
