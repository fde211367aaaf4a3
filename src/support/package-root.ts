import { join } from "node:path";

/** A path inside this package. `src/` and `dist/` sit at the same depth. */
export function packagePath(...segments: string[]): string {
  return join(__dirname, "..", "..", ...segments);
}
