import { join } from "node:path";

/** A path inside this package. This module is two folders deep, also in `dist/parts/`. */
export function packagePath(...segments: string[]): string {
  return join(__dirname, "..", "..", ...segments);
}
