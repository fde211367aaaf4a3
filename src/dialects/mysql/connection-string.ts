import type { ConnectionOptions, SslOptions } from "mysql2";
import { compact } from "../../support/collections";
import { badConnection, flagOf, secondsOf, settingOf, type Settings } from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { attemptsOn, type Attempt } from "../first-connection";
import { parseServerUrl } from "../server-url";
import { connectSeconds } from "../time-limit";
import {
  readNamedFile,
  readTlsFiles,
  refuseStrayTlsSettings,
  tlsModeOf,
  type TlsMode,
} from "../tls-options";

/** Over `driverOptions`, which may be the application's own and shape its rows otherwise. */
const rowSettings: ConnectionOptions = {
  charset: "utf8mb4",
  multipleStatements: true,
  rowsAsArray: false,
  nestTables: false,
  bigNumberStrings: false,
  jsonStrings: true,
  namedPlaceholders: false,
  queryFormat: undefined,
  typeCast: true,
};

export function parseConnection(
  text: string,
  { cwd, driverOptions }: Pick<IntrospectOptions, "cwd" | "driverOptions">,
): Attempt<ConnectionOptions>[] {
  const { addresses, user, password, database, settings } = parseServerUrl(text.trim());
  const mode = modeOf(settings);
  const asked = sslOptions(mode, settings, cwd);
  if (!mode && !asked && !driverOptions?.ssl) refuseStrayTlsSettings(settings, "ssl-mode=REQUIRED");

  const shared = {
    user,
    password,
    database,
    connectTimeout: timeoutOf(settings),
    compress: flagOf(settings, "compress"),
    insecureAuth: flagOf(settings, "insecureAuth"),
    enableCleartextPlugin: flagOf(settings, "enableCleartextPlugin", "allowCleartextPasswords"),
    allowPublicKeyRetrieval: flagOf(settings, "allowPublicKeyRetrieval"),
    serverPublicKey: publicKeyOf(settings, cwd),
  };
  const socket = settingOf(settings, "socketPath", "socket", "unix_socket");
  const isOpen = driverOptions?.ssl === undefined;
  return addresses.flatMap(({ host = "localhost", port = 3306 }) => {
    const socketPath = socket ?? (host.startsWith("/") ? host : undefined);
    const config = {
      ...compact({ host, port, socketPath, ...shared, ssl: asked }),
      ...driverOptions,
      ...rowSettings,
    };
    const plain = { ...config, ssl: undefined };
    // As the mysql client does. A socket needs no TLS, and a known key guards the password better
    // than an unchecked certificate, under which the driver would not use that key.
    if (isOpen && !mode && !asked && !config.socketPath && !config.serverPublicKey) {
      return attemptsOn<ConnectionOptions>(
        { ...config, ssl: sslOptions("prefer", settings, cwd) },
        plain,
        "fails",
      );
    }
    return attemptsOn<ConnectionOptions>(config, isOpen && mode === "prefer" ? plain : undefined);
  });
}

/** The key itself, or the file that holds it. */
function publicKeyOf(settings: Settings, cwd: string): string | undefined {
  const value = settingOf(
    settings,
    "serverPublicKey",
    "serverPublicKeyPath",
    "serverRSAPublicKeyFile",
  );
  if (!value || value.includes("-----BEGIN")) return value;
  return readNamedFile(value, "serverPublicKey", cwd);
}

/** mysql2 and JDBC count `connectTimeout` in milliseconds, and others `connect_timeout` in seconds. */
function timeoutOf(settings: Settings): number {
  const text = settingOf(settings, "connect_timeout") ?? "";
  if (/^[1-9]\d{2,7}$/.test(text)) return Number(text);
  return (secondsOf(settings, "connect_timeout") ?? connectSeconds) * 1000;
}

function modeOf(settings: Settings): TlsMode | undefined {
  const hasIssuer = pathsOf(settings).ca !== undefined;
  const flags = { true: "verify-ca", 1: "verify-ca", false: "disable", 0: "disable" } as const;
  const sslMode = tlsModeOf(settings, ["sslmode"], {
    DISABLED: "disable",
    PREFERRED: "prefer",
    REQUIRED: hasIssuer ? "verify-ca" : "no-verify",
    VERIFY_CA: "verify-ca",
    VERIFY_IDENTITY: "verify-full",
    // MariaDB's connectors.
    disable: "disable",
    trust: "no-verify",
    "verify-full": "verify-full",
    require: hasIssuer ? "verify-ca" : "no-verify",
  });
  const isSslFlag = /^(true|false|[01])$/i.test(settingOf(settings, "ssl") ?? "");
  return (
    sslMode ??
    tlsModeOf(settings, ["sslaccept"], {
      strict: "verify-full",
      accept_invalid_certs: "no-verify",
    }) ??
    tlsModeOf(settings, ["tls"], { ...flags, "skip-verify": "no-verify", preferred: "prefer" }) ??
    tlsModeOf(settings, isSslFlag ? ["ssl"] : ["useSSL"], flags) ??
    (hasIssuer ? "verify-ca" : undefined)
  );
}

function pathsOf(settings: Settings): Record<"ca" | "cert" | "key", string | undefined> {
  const [ca, cert, key] = ["sslca", "sslcert", "sslkey"].map((name) => settingOf(settings, name));
  // In Prisma's URLs, sslcert names the issuer.
  return key === undefined ? { ca: ca ?? cert, cert: undefined, key } : { ca, cert, key };
}

function sslOptions(
  mode: TlsMode | undefined,
  settings: Settings,
  cwd: string,
): ConnectionOptions["ssl"] {
  if (mode === "disable") return undefined;
  const names = { ca: "ssl-ca", cert: "ssl-cert", key: "ssl-key" };
  if (mode) {
    return {
      ...readTlsFiles(pathsOf(settings), names, cwd),
      rejectUnauthorized: mode.startsWith("verify"),
      verifyIdentity: mode === "verify-full",
    };
  }
  // mysql2's own forms: its options as JSON, or the name of a profile such as `Amazon RDS`.
  const text = settingOf(settings, "ssl");
  if (!text?.startsWith("{")) return text;
  try {
    return JSON.parse(text) as SslOptions;
  } catch {
    throw badConnection("gives ssl a value that is not valid JSON");
  }
}
