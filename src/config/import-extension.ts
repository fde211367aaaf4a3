import { getTsconfig } from "get-tsconfig";

/** `.js` works under every module resolution, so it is the choice unless the project prefers `.ts`. */
export function detectImportExtension(out: string): ".js" | ".ts" | "none" {
  return getTsconfig(out)?.config.compilerOptions?.allowImportingTsExtensions ? ".ts" : ".js";
}
