import { isIPv6 } from "node:net";
import type { ConnectionConfiguration } from "tedious";
import { compact } from "../../support/collections";
import {
  badConnection,
  flagOf,
  portOf,
  secondsOf,
  settingOf,
  type Settings,
} from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { connectSeconds, querySeconds } from "../time-limit";
import { authenticationOf } from "./authentication";
import { readSettings } from "./connection-forms";

interface Address {
  readonly server: string;
  readonly port?: number;
  readonly instanceName?: string;
}

/** tedious takes no connection string, only this. Keys that mean nothing to it are ignored. */
export function parseConnection(
  text: string,
  driverOptions: IntrospectOptions["driverOptions"] = {},
): ConnectionConfiguration {
  const settings = readSettings(text.trim());
  const overrides: Partial<ConnectionConfiguration> = driverOptions;
  const { server, ...address } = addressOf(settings);
  const database = settingOf(settings, "Database", "Initial Catalog", "databaseName");
  if (database?.includes("=")) {
    throw badConnection("has `=` in the database's name", "A separator may be missing after it.");
  }
  if (settingOf(settings, "AttachDbFilename")) {
    throw badConnection(
      "attaches a database file, which the driver cannot do",
      "Attach it on the server, and name it with Database=.",
    );
  }
  const isStrict = settingOf(settings, "Encrypt")?.toLowerCase() === "strict";
  const timeout = secondsOf(settings, "Connect Timeout", "Connection Timeout", "loginTimeout");
  const queryTimeout = secondsOf(settings, "Command Timeout", "queryTimeout");
  const isReadOnly = settingOf(settings, "ApplicationIntent")?.toLowerCase() === "readonly";
  const isRedirected = overrides.options?.port ?? overrides.options?.instanceName;
  return {
    server,
    ...overrides,
    authentication: overrides.authentication ?? authenticationOf(settings),
    options: compact({
      // tedious refuses a port and an instance together.
      ...(isRedirected ? {} : address),
      database,
      encrypt: isStrict ? "strict" : flagOf(settings, "Encrypt"),
      trustServerCertificate: flagOf(settings, "TrustServerCertificate"),
      serverName: settingOf(settings, "HostNameInCertificate"),
      multiSubnetFailover: flagOf(settings, "MultiSubnetFailover"),
      readOnlyIntent: isReadOnly || undefined,
      appName: settingOf(settings, "Application Name", "App") ?? "entity-codegen",
      connectTimeout: (timeout ?? connectSeconds) * 1000,
      requestTimeout: (queryTimeout ?? querySeconds) * 1000,
      cancelTimeout: 1000,
      ...overrides.options,
    }),
  };
}

const serverKeys = ["Server", "Data Source", "Address", "Addr", "Network Address", "serverName"];
const tcpHint = "Enable TCP/IP on the server, and connect with Server=host,port.";

/** Reads `tcp:host\instance,port`, and JDBC's `host\instance:port`. */
function addressOf(settings: Settings): Address {
  const text = settingOf(settings, ...serverKeys)?.trim();
  if (!text && settingOf(settings, "DSN", "FileDSN")) {
    throw badConnection(
      "names an ODBC data source, which the driver cannot look up",
      "Give its server instead: Server=host,port.",
    );
  }
  if (!text) throw badConnection("names no server");
  if (/^(np:)?\(localdb\)/i.test(text)) {
    throw badConnection(
      "names LocalDB, which the driver cannot reach because it speaks only TCP",
      "Use SQL Server Express or a container.",
    );
  }
  if (/^(np:|lpc:|\\\\)/i.test(text)) {
    throw badConnection(
      "asks for a named pipe or shared memory, but the driver speaks only TCP",
      tcpHint,
    );
  }
  const plain = text.replace(/^tcp:\s*/i, "").replace(/^(\.|\(local\))(?=$|[\\,:])/i, "localhost");
  const bracketed = plain.replace(/^[^\\,]+/, (host) => (isIPv6(host) ? `[${host}]` : host));
  const match = /^(?:\[([\da-f:.]+)\]|([\p{L}\d_.-]+))(?:\\([\w$#]+))?\s*(?:[,:](.*))?$/iu.exec(
    bracketed,
  );
  const server = match?.[1] ?? match?.[2];
  if (!server) {
    throw badConnection("has a server that is not host, host,port or host\\instance");
  }
  const port = match?.[4] ?? settingOf(settings, "Port", "portNumber");
  const instanceName = match?.[3] ?? settingOf(settings, "Instance", "instanceName");
  // As in Microsoft's clients, a port wins over an instance.
  if (port !== undefined) return { server, port: portOf(port) };
  return instanceName ? { server, instanceName } : { server, port: 1433 };
}
