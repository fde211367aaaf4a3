// The URLs of PostgreSQL and MySQL. No error repeats the text: any part of it may be the password.
import {
  badConnection,
  portOf,
  settingOf,
  splitUrl,
  toSettings,
  type Settings,
} from "./connection-parts";

/** What is absent is left to the driver's defaults. */
export interface Address {
  /** A name, an IP address, or the path of a socket. */
  readonly host?: string;
  readonly port?: number;
}

export interface ServerUrl {
  /** At least one. They are tried in order. */
  readonly addresses: readonly Address[];
  readonly user?: string;
  readonly password?: string;
  readonly database?: string;
  readonly settings: Settings;
}

/** Reads `scheme://user:password@host:port,host:port/database?setting=value`. */
export function parseServerUrl(text: string): ServerUrl {
  const start = /^[\w+:]+?:\/\//.exec(text);
  if (!start) throw badConnection("has no // after its scheme");
  const rest = text.slice(start[0].length).replace(/\?$/, "");
  const split = rest.search(/\?[\w.-]+=/);
  const { user, password, address, path } = splitUrl(split < 0 ? rest : rest.slice(0, split));
  const query = new URLSearchParams(split < 0 ? "" : rest.slice(split));
  // `ssl-mode` is `sslmode`.
  const settings = toSettings([...query].map(([key, value]) => [key.replaceAll("-", ""), value]));
  const addresses = address.split(",").map(parseAddress);
  return withSettings({ addresses, user, password, database: path }, settings);
}

/** A setting such as `host` or `user` wins over the same part of the URL. */
export function withSettings(parts: Omit<ServerUrl, "settings">, settings: Settings): ServerUrl {
  const list = (...names: string[]): string[] | undefined =>
    settingOf(settings, ...names)?.split(",");
  const hosts = list("hostaddr", "host") ?? parts.addresses.map(({ host }) => host);
  const ports = list("port")?.map(portOf) ?? parts.addresses.map(({ port }) => port);
  const user = settingOf(settings, "user", "username") ?? parts.user;
  const database = settingOf(settings, "dbname", "database", "db") ?? parts.database;
  // These are printed in errors.
  if ([user, database, ...hosts].some((part) => part && /=|\p{Cc}/u.test(part))) {
    throw badConnection(
      "has a setting or a control character in its host, user or database",
      "In a URL, the settings follow a ? and are joined by &.",
    );
  }
  return {
    addresses: hosts.map((host, index) => ({
      host: host || undefined,
      port: ports[ports.length === 1 ? 0 : index],
    })),
    user: user || undefined,
    password: settingOf(settings, "password") ?? (parts.password || undefined),
    database: database || undefined,
    settings,
  };
}

function parseAddress(text: string): Address {
  const match = /^(?:\[([\da-f:.]+(?:%\w+)?)\]|(\/.*?|[\p{L}\p{N}_.-]*))(?::([^:]*))?$/iu.exec(
    text,
  );
  if (!match) {
    throw badConnection(
      "has no valid host",
      "Write user:password@host:port/database, with an IPv6 address in square brackets.",
    );
  }
  const [, bracketed, plain, port] = match;
  return { host: bracketed ?? plain, port: port ? portOf(port) : undefined };
}

/** Such as `db:5432/shop`. */
export function describeAddress({ host = "", port }: Address, database?: string): string {
  if (host.startsWith("/")) return database ? `${host} (${database})` : host;
  return `${host.includes(":") ? `[${host}]` : host}:${port}${database ? `/${database}` : ""}`;
}
