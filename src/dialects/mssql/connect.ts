import type { Connection, ConnectionConfiguration } from "tedious";
import type { Schema } from "../../schema/types";
import { byCode, codeOf, messageOf } from "../../support/problems";
import { connectionError, type Endpoint } from "../connection-error";
import { badConnection } from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { loadDriver } from "../load-driver";
import { parseConnection } from "./connection-string";
import { newConnection } from "./encryption";
import { readCatalog, type Query } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

type Tedious = typeof import("tedious");

const hints = {
  EENCRYPT: "Add Encrypt=true to the connection string.",
  EINSTLOOKUP: "Start the SQL Server Browser service, or give the instance's port: host,port.",
};

export async function introspect(text: string, options: IntrospectOptions): Promise<Schema> {
  const config = parseConnection(text, options.driverOptions);
  const tedious = await loadDriver("tedious", () => import("tedious"));
  let connection: Connection | undefined;
  let catalog;
  try {
    connection = newConnection(tedious, config);
    await logIn(connection);
    catalog = await readCatalog(queryOn(connection, tedious), options.schemas);
  } catch (error) {
    throw connectionError(rootOf(error), endpointOf(config), byCode(hints, error));
  } finally {
    connection?.close();
  }
  if (!config.options?.database && options.schemas.length === 0 && catalog.tables.length === 0) {
    throw badConnection(
      "names no database, and the login's default one has no tables",
      "Add it, as in mssql://user@host/shop or Database=shop.",
    );
  }
  return schemaFromCatalog(catalog, options.warn);
}

async function logIn(connection: Connection): Promise<void> {
  // The server says "Cannot open database" and then "Login failed"; tedious keeps only the last.
  const said = new Set<string>();
  connection.on("errorMessage", ({ message }) => said.add(message));
  // A broken socket also fails the running request. Unheard, this event would end the process.
  connection.on("error", () => {});
  await new Promise<void>((resolve, reject) => {
    connection.connect((error) => {
      if (!error) resolve();
      else reject(said.size > 0 ? new Error([...said].join(" ")) : error);
    });
  });
}

function queryOn(connection: Connection, { Request }: Tedious): Query {
  return <Row>(text: string) =>
    new Promise<Row[]>((resolve, reject) => {
      const rows: Row[] = [];
      const request = new Request(text, (error) => (error ? reject(error) : resolve(rows)));
      request.on(
        "row",
        (cells: Record<string, { metadata: { colName: string }; value: unknown }>) => {
          const row: Record<string, unknown> = {};
          for (const { metadata, value } of Object.values(cells)) row[metadata.colName] = value;
          rows.push(row as Row);
        },
      );
      connection.execSqlBatch(request);
    });
}

/** tedious wraps a socket's error, and gathers several in one that has no message. */
function rootOf(error: unknown): unknown {
  const { cause, errors } = Object(error) as { cause?: unknown; errors?: unknown[] };
  if (codeOf(error) === "ETIMEOUT") return { code: "ETIMEDOUT" };
  if (codeOf(error) === "ESOCKET" && cause) return rootOf(cause);
  if (!errors?.length) return error;
  return codeOf(errors[0])?.startsWith("ECONN") ? errors[0] : errors.map(messageOf).join(" ");
}

function endpointOf({ server, options = {}, authentication }: ConnectionConfiguration): Endpoint {
  const { instanceName, port, database } = options;
  const address = instanceName ? `${server}\\${instanceName}` : `${server}:${port}`;
  const login: Record<string, unknown> = { ...authentication?.options };
  return {
    label: `SQL Server at ${address}${database ? `/${database}` : ""}`,
    // If no password was found, a typing slip may have joined it to the user's name.
    secrets: [login.password ?? login.userName, login.token, login.clientSecret],
    tlsHint:
      options.encrypt === "strict"
        ? "Encrypt=Strict always checks the certificate. Name its issuer's file in NODE_EXTRA_CA_CERTS."
        : "For a certificate that the server signed itself, add TrustServerCertificate=true.",
  };
}
