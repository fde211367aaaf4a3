import type { ClientConfig } from "pg";
import { compact } from "../../support/collections";
import {
  badConnection,
  flagOf,
  secondsOf,
  settingOf,
  splitQuery,
  toSettings,
  type Settings,
} from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { attemptsOn, type Attempt } from "../first-connection";
import { parseServerUrl, withSettings, type ServerUrl } from "../server-url";
import { connectSeconds } from "../time-limit";
import { readTlsFiles, refuseStrayTlsSettings, tlsModeOf, type TlsMode } from "../tls-options";

/** pg reads the variables for the address and the login itself, but not these. */
const variables = ["sslmode", "sslrootcert", "sslcert", "sslkey", "connect_timeout"];

export function parseConnection(
  text: string,
  { cwd, driverOptions }: Pick<IntrospectOptions, "cwd" | "driverOptions">,
  environment: Readonly<Record<string, string | undefined>>,
): Attempt<ClientConfig>[] {
  const { addresses, user, password, database, settings: own } = parseAnyForm(text.trim());
  const inherited = toSettings(
    variables.map((name) => [name, environment[`PG${name.toUpperCase()}`]]),
  );
  const settings = new Map([...inherited, ...own]);
  const mode = modeOf(own, settings) ?? modeOf(inherited, settings);
  if (!mode && !driverOptions?.ssl) refuseStrayTlsSettings(own, "sslmode=verify-full");

  const shared = {
    user,
    password,
    database,
    ssl: sslOptions(mode ?? "disable", settings, cwd),
    sslnegotiation: settingOf(settings, "sslnegotiation") as ClientConfig["sslnegotiation"],
    enableChannelBinding: settingOf(settings, "channel_binding") === "require" || undefined,
    options: settingOf(settings, "options"),
    application_name: settingOf(settings, "application_name"),
    fallback_application_name: "entity-codegen",
    connectionTimeoutMillis: (secondsOf(settings, "connect_timeout") ?? connectSeconds) * 1000,
  };
  const mayBePlain = mode === "prefer" && driverOptions?.ssl === undefined;
  return addresses.flatMap((address) => {
    const config: ClientConfig = { ...compact({ ...address, ...shared }), ...driverOptions };
    return attemptsOn(config, mayBePlain ? { ...config, ssl: false } : undefined);
  });
}

function parseAnyForm(text: string): ServerUrl {
  if (/^\w+\s*=/.test(text)) return withSettings({ addresses: [{}] }, parseKeywords(text));
  if (!/^socket:/i.test(text)) return parseServerUrl(text);
  // pg's own form: socket://user:password@/var/run/postgresql?db=shop
  const [head, query] = splitQuery(text.replace(/^socket:(\/\/)?/i, ""));
  const folder = head.slice(head.lastIndexOf("@") + 1);
  const login = head.slice(0, head.length - folder.length);
  return parseServerUrl(`socket://${login}?${new URLSearchParams({ host: folder })}&${query}`);
}

/** libpq's `host=db password='it\'s'`. */
function parseKeywords(text: string): Settings {
  const pairs = [
    ...text.matchAll(/(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(?!')((?:[^\s\\]|\\.)*))\s*/gsy),
  ];
  if (pairs.map(([pair]) => pair).join("") !== text) {
    throw badConnection(
      "is not a list of key=value pairs",
      "Put a value that holds a space in single quotes, and close them: password='a b'.",
    );
  }
  return toSettings(
    pairs.map(([, key = "", inQuotes, bare]) => [
      key,
      (inQuotes ?? bare)?.replace(/\\(.)/gs, "$1"),
    ]),
  );
}

/** `require` checks the certificate as in pg, unless libpq's meaning is asked for. */
function modeOf(source: Settings, all: Settings): TlsMode | undefined {
  const hasIssuer = settingOf(all, "sslrootcert") !== undefined;
  const libpqRequire = hasIssuer ? "verify-ca" : "no-verify";
  const acceptsAny = settingOf(all, "sslaccept") === "accept_invalid_certs";
  const on = acceptsAny ? "no-verify" : "verify-full";
  const mode =
    tlsModeOf(source, ["sslmode"], {
      disable: "disable",
      allow: "prefer",
      prefer: "prefer",
      require: flagOf(all, "uselibpqcompat") ? libpqRequire : on,
      "no-verify": "no-verify",
      // Without an issuer of the user's own, a certificate for any host at all would pass.
      "verify-ca": hasIssuer ? "verify-ca" : "verify-full",
      "verify-full": "verify-full",
    }) ??
    tlsModeOf(source, ["ssl"], {
      ...{ true: on, 1: on, require: on, "no-verify": "no-verify" },
      ...{ false: "disable", 0: "disable" },
    });
  const isImplied = settingOf(source, "sslrootcert", "sslcert", "sslnegotiation", "sslaccept");
  return mode ?? (isImplied ? on : undefined);
}

function sslOptions(mode: TlsMode, settings: Settings, cwd: string): ClientConfig["ssl"] {
  if (mode === "disable") return false;
  const names = { ca: "sslrootcert", cert: "sslcert", key: "sslkey" };
  const [ca, cert, key] = Object.values(names).map((name) => settingOf(settings, name));
  return compact({
    ...readTlsFiles({ ca: ca === "system" ? undefined : ca, cert, key }, names, cwd),
    passphrase: settingOf(settings, "sslpassword"),
    rejectUnauthorized: mode.startsWith("verify"),
    checkServerIdentity: mode === "verify-ca" && ca !== "system" ? () => undefined : undefined,
  });
}
