import {
  badConnection,
  settingOf,
  splitOnce,
  splitQuery,
  splitUrl,
  toSettings,
  unclearPassword,
} from "../connection-parts";
import { parsePairs } from "../parse-pairs";

/** What every form of connection string comes down to. */
export interface Login {
  readonly user?: string;
  readonly password?: string;
  /** Easy Connect without its parameters, `host:port:SID`, a descriptor or a TNS alias. */
  readonly target: string;
  readonly parameters: readonly (readonly [string, string])[];
}

const descriptorStart = /(^|@)\s*\(\s*(description|address)(_list)?\s*=/i;

export function readLogin(text: string): Login {
  const url = /^oracle(?:db)?(\+\w+)?:\/\//i.exec(text);
  if (url) return fromUrl(text.slice(url[0].length), url[1] !== undefined);
  if (/^jdbc:oracle:(?!thin:)/i.test(text)) {
    throw badConnection(
      "asks for a JDBC driver that needs Oracle's client libraries",
      "Use jdbc:oracle:thin:@host:port/service.",
    );
  }
  const rest = text.replace(/^(jdbc:oracle:thin|oracle(db)?):/i, "");
  return /(^|;)\s*data source\s*=/i.test(rest) ? fromPairs(rest) : fromSqlPlus(rest);
}

function fromUrl(text: string, isSqlAlchemy: boolean): Login {
  const { user, password, address, path, query } = splitUrl(text);
  const parameters = [...new URLSearchParams(query)];
  const settings = toSettings(parameters);
  // In SQLAlchemy's URLs the path is a SID.
  const service = settingOf(settings, "service_name") ?? (isSqlAlchemy ? "" : path);
  const sid = settingOf(settings, "sid") ?? path;
  const withPort = /:\d+$/.test(address) ? address : `${address}:1521`;
  const target = service ? `${address}/${service}` : sid ? `${withPort}:${sid}` : address;
  return { user, password, target, parameters };
}

/** ODP.NET: `User Id=scott;Password=tiger;Data Source=db/service`. */
function fromPairs(text: string): Login {
  const settings = parsePairs(text);
  const { target, parameters } = withParameters(settingOf(settings, "Data Source") ?? "");
  const kept = ["DBA Privilege", "Connection Timeout", "Tns_Admin", "Wallet_Location"].flatMap(
    (name) => {
      const value = settingOf(settings, name);
      return value ? [[name, value] as const] : [];
    },
  );
  return {
    user: settingOf(settings, "User Id"),
    password: settingOf(settings, "Password"),
    target,
    parameters: [...parameters, ...kept],
  };
}

/** `scott/tiger@db/service as sysdba`, which is JDBC's form too. Only the target is required. */
function fromSqlPlus(whole: string): Login {
  const [suffix = "", role] = /\sas\s+(sys\w+)$/i.exec(whole) ?? [];
  const text = whole.slice(0, whole.length - suffix.length).trim();
  const at = endOfCredentials(text);
  const [user, password] = splitOnce(text.slice(0, Math.max(at, 0)), "/");
  const { target, parameters } = withParameters(text.slice(at + 1));
  return {
    user: user || undefined,
    password: password?.replace(/^"(.*)"$/s, "$1"),
    target,
    parameters: role ? [...parameters, ["as", role]] : parameters,
  };
}

/** The place of the `@` before the target, or -1. Any other part may hold an `@` of its own. */
function endOfCredentials(text: string): number {
  const quotedPassword = /^[^/@]+\/"[^"]*"(?=@)/.exec(text);
  if (quotedPassword) return quotedPassword[0].length;
  const descriptor = text.search(descriptorStart);
  if (descriptor >= 0) return text[descriptor] === "@" ? descriptor : -1;
  const [head, query] = splitQuery(text);
  if (head.includes("@") && query.replace(/="[^"]*"/g, "").includes("@")) {
    throw unclearPassword("Put the password, or the parameter's value, in double quotes.");
  }
  return head.lastIndexOf("@");
}

/** Easy Connect's parameters are not percent-encoded, but may be quoted. */
function withParameters(text: string): Pick<Login, "target" | "parameters"> {
  const [target, query] = splitQuery(text.trim());
  const parameters = [...query.matchAll(/([^&=]+)=(?:"([^"]*)"|([^&]*))/g)].map(
    ([, name = "", quotedValue, value]) => [name.trim(), quotedValue ?? value ?? ""] as const,
  );
  return { target, parameters };
}
