import { CodegenError } from "../support/problems";
import { mayHoldSecret } from "./secrets";

/** Refuses a connection string before an error about a missing file can print it. */
export function fileOperands(paths: readonly string[]): readonly string[] {
  const isConnection = (path: string): boolean =>
    path.includes("://") || (mayHoldSecret(path) && !/\.(ya?ml|json|sql)$/i.test(path));
  if (!paths.some(isConnection)) return paths;
  throw new CodegenError({
    message: "A connection string was given where files are expected.",
    hint: "`codegen from-db` and `codegen inspect` read one database.",
  });
}
