import type { Connection, ConnectionAttributes, ExecuteOptions } from "oracledb";
import type { Schema } from "../../schema/types";
import { byCode, codeOf, messageOf } from "../../support/problems";
import { connectionError, type Endpoint } from "../connection-error";
import { splitQuery } from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { loadDriver } from "../load-driver";
import { connectSeconds, querySeconds, withinSeconds } from "../time-limit";
import { parseConnection } from "./connection-string";
import { readCatalog, type Session } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

const aliasHint =
  "A name with no port or service is a TNS alias. Set TNS_ADMIN to the folder of tnsnames.ora, or write host:port/service.";

const hints = {
  "NJS-100": "The thin driver needs AL16UTF16 as the national character set.",
  "NJS-116":
    "The account has only a 10G password verifier. Setting its password again adds a newer one.",
  "NJS-138": "The thin driver needs Oracle Database 12.1 or later.",
  "NJS-516": aliasHint,
  "NJS-517": aliasHint,
  "NJS-518": "If that name is a SID, write host:port:SID.",
  "NJS-520": aliasHint,
  "NJS-533": "Connect with TLS instead: tcps://host:port/service.",
  "ORA-28009": "Add `as sysdba` to the connection string, or ?as=sysdba to a URL.",
};

const networkCodes = {
  "NJS-123": "ETIMEDOUT",
  "NJS-500": "ECONNRESET",
  "NJS-510": "ETIMEDOUT",
  "NJS-521": "ECONNRESET",
};

export async function introspect(text: string, options: IntrospectOptions): Promise<Schema> {
  const attributes = parseConnection(text, options);
  const { default: oracledb } = await loadDriver("oracledb", () => import("oracledb"));
  let connection: Connection | undefined;
  let catalog;
  try {
    // The driver's own limit is for each address, and ends before the login.
    const seconds = 3 * (attributes.connectTimeout || connectSeconds);
    connection = await withinSeconds(seconds, oracledb.getConnection(attributes));
    catalog = await readCatalog(sessionOn(connection, oracledb.OUT_FORMAT_ARRAY), options.schemas);
  } catch (error) {
    throw connectionError(plainCause(error), endpointOf(attributes), byCode(hints, error));
  } finally {
    // Closing a broken connection fails or hangs, and must not hide why it broke.
    if (connection) await withinSeconds(connectSeconds, connection.close()).catch(() => {});
  }
  return schemaFromCatalog(catalog, options.warn);
}

function sessionOn(connection: Connection, outFormat: number): Session {
  connection.callTimeout = querySeconds * 1000;
  // Given with each call, because the driver's global settings belong to the host program.
  const settings: ExecuteOptions = {
    outFormat,
    maxRows: 0,
    fetchArraySize: 2000,
    autoCommit: false,
    fetchTypeHandler: ({ dbType }) => ({ type: dbType, converter: (value) => value }),
  };
  return {
    version: connection.oracleServerVersion,
    async query<Row>(text: string, binds = {}) {
      const { rows = [], metaData = [] } = await connection.execute<unknown[]>(
        text,
        binds,
        settings,
      );
      const keys = metaData.map(({ name }) => name.toLowerCase());
      return rows.map((row) => Object.fromEntries(keys.map((key, at) => [key, row[at]])) as Row);
    },
  };
}

/** The driver has the socket's code only in its message, beside a trace id that helps nobody here. */
function plainCause(error: unknown): unknown {
  if (!/^(NJS|ORA)-/.test(codeOf(error) ?? "")) return error;
  const message = messageOf(error).replace(/ ?\(CONNECTION_ID=[^)]*\)|\nHelp: .*/g, "");
  const code = /\bE[A-Z_]{6,}\b/.exec(message)?.[0] ?? byCode(networkCodes, error);
  return { message, code };
}

function endpointOf(attributes: ConnectionAttributes): Endpoint {
  const { connectString = "", password, walletPassword, accessToken } = attributes;
  const valueOf = (key: string): string | undefined =>
    new RegExp(`\\(\\s*(?:${key})\\s*=\\s*([\\w.:$#-]+)\\s*\\)`, "i").exec(connectString)?.[1];
  const described = `${valueOf("host")}:${valueOf("port") ?? 1521}/${valueOf("service_name|sid") ?? ""}`;
  const place = !connectString.startsWith("(")
    ? splitQuery(connectString)[0]
    : valueOf("host") && described;
  return {
    label: place ? `Oracle at ${place}` : "Oracle",
    secrets: [password, walletPassword, accessToken],
    tlsHint:
      "To trust a private certificate, add ?wallet_location= and the folder of its ewallet.pem.",
  };
}
