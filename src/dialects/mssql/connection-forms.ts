import {
  badConnection,
  settingOf,
  splitOnce,
  splitUrl,
  toSettings,
  type Settings,
} from "../connection-parts";
import { parsePairs } from "../parse-pairs";

/** Brings a URL, a JDBC string and an ADO.NET or ODBC string to the same keys. */
export function readSettings(text: string): Settings {
  const url = /^(jdbc:(?:jtds:)?)?(mssql|sqlserver)(?:\+\w+)?:(\/\/)?/i.exec(text);
  if (!url) return fromPairs(text);
  const [prefix, jdbc, scheme = "", slashes] = url;
  if (!slashes) throw badConnection(`needs // after ${scheme}:`);
  const rest = text.slice(prefix.length);
  // Prisma writes JDBC's form without the `jdbc:`.
  const isJdbc = jdbc !== undefined || /^[^;@?]*;\s*[\w ]+=/.test(rest);
  return isJdbc ? fromJdbc(rest) : fromUrl(rest, scheme.toLowerCase());
}

function fromPairs(text: string): Settings {
  const settings = parsePairs(text);
  // Entity Framework wraps the string in one of its own.
  const inner = settingOf(settings, "Provider Connection String");
  return inner ? parsePairs(inner) : settings;
}

function fromJdbc(text: string): Settings {
  const [location, pairs = ""] = splitOnce(text, ";");
  // jTDS has the database as a path.
  const [server, database] = splitOnce(location, "/");
  return toSettings([["server", server], ["database", database], ...parsePairs(pairs)]);
}

function fromUrl(text: string, scheme: string): Settings {
  const { user, password, address, path, query } = splitUrl(text);
  const parameters = toSettings(new URLSearchParams(query));
  // SQLAlchemy can carry a whole ODBC string.
  const odbc = parameters.get("odbcconnect");
  if (odbc) return parsePairs(odbc);
  // Go's driver names the database in the query, and the instance in the path.
  const isInstance = scheme === "sqlserver" && parameters.has("database");
  return toSettings([
    ["server", address],
    ["user", user],
    ["password", password],
    [isInstance ? "instance" : "database", path],
    ...parameters,
  ]);
}
