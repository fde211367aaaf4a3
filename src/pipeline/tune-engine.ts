import { setFlagsFromString } from "node:v8";

/**
 * Suits V8 to a process that generates for a second or two, so only the command does this. It
 * comes late, since any flag makes Node compile its own modules anew from then on.
 */
export function tuneEngine(tableCount: number): void {
  // A small run waits only for the printer's thread, which a flag would slow down.
  if (tableCount <= 100) return;
  // Node 20 spends half a second optimizing code that has finished by then. Later ones lack the flag.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=700000");
  // By default the heap may grow to four times its contents, which is 1 GB for 10,000 tables.
  if (tableCount > 3000) setFlagsFromString("--heap-growing-percent=30");
}
