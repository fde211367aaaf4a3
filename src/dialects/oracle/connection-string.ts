import { resolve } from "node:path";
import type { ConnectionAttributes } from "oracledb";
import { compact } from "../../support/collections";
import {
  badConnection,
  flagOf,
  portOf,
  secondsOf,
  settingName,
  settingOf,
  toSettings,
  type Settings,
} from "../connection-parts";
import type { IntrospectOptions } from "../dialect";
import { connectSeconds } from "../time-limit";
import { readLogin, type Login } from "./connection-forms";

// The driver's constants, which are fixed by the protocol.
const privileges = new Map([
  ["sysdba", 2],
  ["sysoper", 4],
]);

/** The parameters that are read here, with their synonyms. The driver reads the others. */
const names = {
  user: ["user"],
  password: ["password"],
  privilege: ["as", "mode", "DBA Privilege"],
  timeout: ["connect_timeout", "Connection Timeout"],
  configDir: ["tns_admin", "config_dir"],
  wallet: ["wallet_location"],
  walletPassword: ["wallet_password"],
  tls: ["ssl"],
  service: ["service_name", "sid"],
};

/** oracledb takes only a bare Easy Connect string, descriptor or alias, and the rest apart. */
export function parseConnection(
  text: string,
  { cwd, driverOptions }: Pick<IntrospectOptions, "cwd" | "driverOptions">,
): ConnectionAttributes {
  const login = readLogin(text.trim());
  const settings = toSettings(login.parameters);
  const folder = (keys: string[]): string | undefined => {
    const path = settingOf(settings, ...keys);
    return path && (/^system$/i.test(path) ? path : resolve(cwd, path));
  };
  const attributes: ConnectionAttributes = compact({
    user: login.user ?? settingOf(settings, ...names.user),
    password: login.password ?? settingOf(settings, ...names.password),
    privilege: privilegeOf(settings),
    connectTimeout: Math.ceil(secondsOf(settings, ...names.timeout) ?? connectSeconds),
    configDir: folder(names.configDir),
    walletLocation: folder(names.wallet),
    walletPassword: settingOf(settings, ...names.walletPassword),
    ...driverOptions,
  });
  const { user, password, externalAuth, accessToken } = attributes;
  if (!(user && password) && !externalAuth && !accessToken) {
    throw badConnection(
      `has no ${user && user !== "/" ? "password" : "user"}, and the thin driver cannot log in as the operating system's user`,
      "Write user/password@host:port/service, in JDBC too, or oracle://user:password@host:port/service.",
    );
  }
  return { connectString: connectStringOf(login, settings), ...attributes };
}

function privilegeOf(settings: Settings): number | undefined {
  const role = settingOf(settings, ...names.privilege)?.toLowerCase();
  if (role === undefined || privileges.has(role)) return privileges.get(role ?? "");
  throw badConnection("asks for a privilege other than SYSDBA or SYSOPER");
}

const host = /(?:\[[\da-f:]+\]|[\w.-]+)/.source;
const sidForm = new RegExp(`^(${host}):(\\d+):([\\w$#.]+)$`, "i");
const easyConnect = new RegExp(
  `^((tcps?:)?//)?${host}(:\\d+)?([,;]${host}(:\\d+)?)*(/[\\w$#.-]*(:[a-z]+)?(/[\\w$#.-]+)?)?$`,
  "i",
);

/** Only what has a known shape goes to the driver, which repeats a string that it rejects. */
function connectStringOf({ target, parameters }: Login, settings: Settings): string {
  if (target === "") throw badConnection("names no server");
  if (/^(ldaps?|config-\w+):/i.test(target)) {
    throw badConnection(
      "looks the server up in a directory, which the thin driver does not do by itself",
      "Give the host, port and service, or the descriptor that the directory holds.",
    );
  }
  if (target.startsWith("(")) return checkedDescriptor(target);
  const isTls = flagOf(settings, ...names.tls);
  const [, server, port = "", sid] = sidForm.exec(target) ?? [];
  if (server) {
    const address = `(HOST=${server.replace(/[[\]]/g, "")})(PORT=${portOf(port)})`;
    const protocol = `(PROTOCOL=${isTls ? "tcps" : "tcp"})`;
    return `(DESCRIPTION=(ADDRESS=${protocol}${address})(CONNECT_DATA=(SID=${sid})))`;
  }
  if (!easyConnect.test(target)) {
    throw badConnection("has a server that is not host:port/service, a descriptor or a TNS alias");
  }
  for (const [digits] of target.replace(/\[.*?\]/g, "").matchAll(/(?<=:)\d+/g)) portOf(digits);
  // A name with no colon or slash is an alias in tnsnames.ora, which takes no parameters.
  if (!/[:/]/.test(target)) return target;
  const own = new Set(Object.values(names).flat().map(settingName));
  const query = parameters
    .filter(([name]) => !own.has(settingName(name)))
    .map(([name, value]) => spellParameter(name, value))
    .join("&");
  const secured = isTls ? target.replace(/^((tcps?:)?\/\/)?/i, "tcps://") : target;
  return query ? `${secured}?${query}` : secured;
}

function spellParameter(name: string, value: string): string {
  if (!/^[\w.]+$/.test(name) || /["()]/.test(value)) {
    throw badConnection("has a parameter that is not name=value", "Join parameters with `&`.");
  }
  return `${name}=${/^[\w.]*$/.test(value) ? value : `"${value}"`}`;
}

function checkedDescriptor(descriptor: string): string {
  if (/\(\s*protocol\s*=\s*(ipc|beq|nmp)\b/i.test(descriptor) && !/=\s*tcp/i.test(descriptor)) {
    throw badConnection("asks for a local protocol, but the thin driver speaks only TCP and TCPS");
  }
  const bare = descriptor.replace(/"[^"]*"/g, "");
  if (bare.split("(").length !== bare.split(")").length || !bare.endsWith(")")) {
    throw badConnection("has a descriptor whose brackets do not match");
  }
  return descriptor;
}
