// The pieces that connection strings of every engine are made of.
// No error here repeats the text: in a broken string, any part may be the password.
import { CodegenError } from "../support/problems";

/** Keyed by name in lower case, without spaces and underscores: `User ID` is `userid`. */
export type Settings = ReadonlyMap<string, string>;

export interface UrlParts {
  readonly user?: string;
  readonly password?: string;
  /** The host, with its port if it has one. */
  readonly address: string;
  readonly path: string;
  readonly query: string;
}

export function badConnection(cause: string, hint?: string): CodegenError {
  return new CodegenError({ message: `The connection string ${cause}.`, hint });
}

/** A wrong guess would take part of the password for the server's name, and print it. */
export function unclearPassword(hint: string): CodegenError {
  return badConnection("has `@` both before and after `?`, so the password's end is unclear", hint);
}

/** Splits at the first `?name=`, so that a `?` in a password stays where it is. */
export function splitQuery(text: string): [head: string, query: string] {
  const start = text.search(/\?[\w.%+ ]+=/);
  return start < 0 ? [text, ""] : [text.slice(0, start), text.slice(start + 1)];
}

/** Splits what follows `scheme://`. Unlike `URL`, it takes `#`, `/` and `@` in a password as typed. */
export function splitUrl(text: string): UrlParts {
  const [head, query] = splitQuery(text);
  if (/@[^/]*$/.test(head) && query.includes("@")) {
    throw unclearPassword("Write `@` as %40 in a password and in parameters.");
  }
  const at = head.lastIndexOf("@");
  const [user, password] = at < 0 ? [] : splitOnce(head.slice(0, at), ":").map(decode);
  const [address = "", path = ""] = splitOnce(head.slice(at + 1), "/").map(decode);
  return { user, password, address, path, query };
}

export function splitOnce(text: string, separator: string): [string, string?] {
  const index = text.indexOf(separator);
  return index < 0 ? [text] : [text.slice(0, index), text.slice(index + 1)];
}

function decode(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text);
  } catch {
    // A `%` that starts no escape was meant as itself.
    return text;
  }
}

export function settingName(key: string): string {
  return key.toLowerCase().replace(/[\s_]/g, "");
}

export function toSettings(entries: Iterable<readonly [string, string | undefined]>): Settings {
  return new Map(
    [...entries].flatMap(([key, value]) => (value ? [[settingName(key), value]] : [])),
  );
}

/** The first of several synonyms that has a value. */
export function settingOf(settings: Settings, ...names: string[]): string | undefined {
  return names.map((name) => settings.get(settingName(name))).find(Boolean);
}

export function flagOf(settings: Settings, ...names: string[]): boolean | undefined {
  const text = settingOf(settings, ...names)?.trim();
  if (text === undefined) return undefined;
  if (/^(true|yes|on|1|sspi|mandatory)$/i.test(text)) return true;
  if (/^(false|no|off|0|optional|disable)$/i.test(text)) return false;
  throw badConnection(`gives ${names[0]} a value other than true or false`);
}

/** Zero, which other clients take for "wait for ever", counts as not set. */
export function secondsOf(settings: Settings, ...names: string[]): number | undefined {
  const text = settingOf(settings, ...names)?.trim();
  if (text === undefined) return undefined;
  if (/^\d{1,5}(\.\d+)?$/.test(text)) return Number(text) || undefined;
  throw badConnection(`gives ${names[0]} a value that is not a number of seconds`);
}

export function portOf(text: string): number {
  const port = /^\s*\d{1,5}\s*$/.test(text) ? Number(text) : 0;
  if (port < 1 || port > 65_535) throw badConnection("has a port that is not from 1 to 65535");
  return port;
}
