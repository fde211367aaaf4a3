import { getHeapStatistics } from "node:v8";

/** Each is several times what a schema of 10,000 tables needs. */
export const limits = {
  fileBytes: 128 * 2 ** 20,
  nesting: 64,
  /** In one YAML or JSON file, where an alias counts as all that it stands for. */
  values: 5_000_000,
} as const;

/** What can still be allocated. Running out ends the process with no word of the cause. */
export function freeHeapBytes(): number {
  // Part of the heap serves only short-lived objects.
  const youngGeneration = 48 * 2 ** 20;
  return Math.max(getHeapStatistics().total_available_size - youngGeneration, 2 ** 22);
}

export const outOfMemory = {
  message: "the file is too large for the memory that Node.js may use.",
  hint: "Split it into several files, or raise --max-old-space-size in NODE_OPTIONS.",
} as const;
