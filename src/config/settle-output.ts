import { resolve } from "node:path";
import { detectImportExtension } from "./import-extension";
import type { OutputOptions } from "./options";

export type OutputSettings = Required<
  Pick<OutputOptions, "target" | "cwd" | "out" | "importExtension" | "format">
>;

/** Fills in the defaults, and makes the paths absolute. */
export function settleOutput(options: OutputOptions): OutputSettings {
  const { target = "classes", format: wanted = true } = options;
  // The fast formatter is known to agree with prettier only on this package's own output.
  const isUsersCode = typeof target === "function" || target === "template";
  const format = wanted === true && isUsersCode ? "prettier" : wanted;
  const cwd = resolve(options.cwd ?? ".");
  const out = resolve(cwd, options.out ?? "generated");
  const importExtension = options.importExtension ?? detectImportExtension(out);
  return { target, format, cwd, out, importExtension };
}
