import { resolve } from "node:path";
import { detectImportExtension } from "./import-extension";
import type { OutputOptions } from "./options";

type Place = Required<Pick<OutputOptions, "target" | "cwd" | "out">>;

/** The options with their defaults filled in, and with absolute paths. */
export type SettledOptions = OutputOptions &
  Place &
  Required<Pick<OutputOptions, "importExtension" | "format">>;

export function settlePlace({
  target = "classes",
  cwd = ".",
  out = "generated",
}: OutputOptions): Place {
  return { target, cwd: resolve(cwd), out: resolve(cwd, out) };
}

export function settleOutput(options: OutputOptions): SettledOptions {
  const place = settlePlace(options);
  const { format: wanted = true, importExtension = detectImportExtension(place.out) } = options;
  const isUsersCode = typeof place.target === "function" || place.target === "template";
  // The fast formatter is known to agree with prettier only on this package's own output.
  const format = wanted === true && isUsersCode ? "prettier" : wanted;
  return { ...options, ...place, format, importExtension };
}
