import { createHash } from "node:crypto";
import { serialize } from "node:v8";
import type { OutputOptions } from "../config/options";
import type { LoadedSource } from "../sources/source";

/** A hash of all that decides the output, but for hooks and the user's files. */
export function inputsKey(
  { schema, locate, ...read }: LoadedSource,
  options: OutputOptions & { readonly source?: unknown },
): string {
  const { hooks, source, ...data } = options;
  return createHash("sha256")
    .update(JSON.stringify(schema))
    .update(serialize([read, data, hooks !== undefined]))
    .digest("hex");
}
