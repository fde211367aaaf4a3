import { getHeapStatistics } from "node:v8";
import type { Problem } from "./problems";

/** Each is several times what a schema of 10,000 tables needs. */
export const limits = {
  fileBytes: 128 * 2 ** 20,
  nesting: 64,
  /** In one YAML or JSON file, where an alias counts as all that it stands for. */
  values: 5_000_000,
  /** In a schema's files together, where a mixin counts in each table that uses it. */
  columnsAndKeys: 2_000_000,
} as const;

// Part of the heap serves only short-lived objects.
const youngGeneration = 48 * 2 ** 20;

/** What can still be allocated. Running out ends the process with no word of the cause. */
export function freeHeapBytes(): number {
  return Math.max(getHeapStatistics().total_available_size - youngGeneration, 2 ** 22);
}

export function heapLimitBytes(): number {
  return Math.max(getHeapStatistics().heap_size_limit - youngGeneration, 2 ** 22);
}

export const outOfMemory = {
  message: "the file is too large for the memory that Node.js may use.",
  hint: "Raise --max-old-space-size in NODE_OPTIONS.",
} as const;

/** What a value costs at most, from the parser to the Schema. */
const bytesPerValue = 300;

/** Counts values against the limit, and against the memory that is free now. */
export class ValueBudget {
  readonly #most = Math.min(limits.values, freeHeapBytes() / bytesPerValue);
  #spent = 0;

  get spent(): number {
    return this.#spent;
  }

  /** Says what is wrong, once there are too many. */
  spend(values: number): Problem | undefined {
    this.#spent += values;
    if (this.#spent <= this.#most) return undefined;
    if (this.#most < limits.values) return outOfMemory;
    return {
      message: `the file holds more than the limit of ${limits.values / 1e6} million values.`,
    };
  }
}
