import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { codeOf } from "../support/problems";
import { badConnection, settingOf, type Settings } from "./connection-parts";

/**
 * - `prefer`: encrypts if the server can, and checks nothing
 * - `no-verify`: always encrypts, and checks nothing
 * - `verify-ca`: checks who issued the certificate
 * - `verify-full`: checks the host's name too
 */
export type TlsMode = "disable" | "prefer" | "no-verify" | "verify-ca" | "verify-full";

export interface TlsFiles {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

/** Looks up the first of the settings that is given. The value's case and dashes do not count. */
export function tlsModeOf(
  settings: Settings,
  names: readonly string[],
  modes: Readonly<Record<string, TlsMode>>,
): TlsMode | undefined {
  const name = names.find((candidate) => settingOf(settings, candidate));
  if (name === undefined) return undefined;
  const fold = (text = ""): string => text.toLowerCase().replace(/[-_]/g, "");
  const value = fold(settingOf(settings, name));
  const mode = Object.entries(modes).find(([spelling]) => fold(spelling) === value)?.[1];
  if (mode) return mode;
  const hint = `Use one of: ${Object.keys(modes).join(", ")}.`;
  throw badConnection(`gives ${name} a value that is not known`, hint);
}

/** Other settings are ignored, but a slip in one of these would send the password in plain text. */
export function refuseStrayTlsSettings(settings: Settings, example: string): void {
  if (![...settings.keys()].some((name) => /^(ssl|tls)/.test(name))) return;
  throw badConnection("has a TLS setting, but none that turns TLS on or off", `Add ${example}.`);
}

/** Gives the contents of the files. `names` are the settings that they came from. */
export function readTlsFiles(paths: TlsFiles, names: Required<TlsFiles>, cwd: string): TlsFiles {
  const contents: Partial<Record<keyof TlsFiles, string>> = {};
  for (const role of ["ca", "cert", "key"] as const) {
    const path = paths[role];
    if (path !== undefined) contents[role] = readNamedFile(path, names[role], cwd);
  }
  return contents;
}

export function readNamedFile(path: string, setting: string, cwd: string): string {
  try {
    return readFileSync(resolve(cwd, path), "utf8");
  } catch (error) {
    const cause = codeOf(error) === "ENOENT" ? "does not exist" : "cannot be read";
    throw badConnection(`names a file in ${setting} that ${cause}`);
  }
}
