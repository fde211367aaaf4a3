import { setFlagsFromString } from "node:v8";

/** Suits V8 to a process that lives for a second or two. Only the command does this, never the API. */
export function tuneEngine(): void {
  // Node 20 spends half a second optimizing code that has finished by then. Later ones lack the flag.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1000000");
}

/** By default the heap may grow to four times its contents, which is over 1 GB for a huge schema. */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=30");
}
