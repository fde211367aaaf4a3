import type { Source } from "../config/options";
import type { Flags } from "./flags";

/** What the user asked for, as plain data, so that it can be sent to another process. */
export interface Invocation {
  /**
   * Absent: the config's sources. `database`: the config's if it is one, else DATABASE_URL.
   * Paths start at the working directory.
   */
  readonly source?: Source | "database";
  readonly flags: Flags;
  /** The arguments as typed. */
  readonly args: readonly string[];
}

export const exitStatus = { done: 0, different: 1, failed: 2 } as const;
export type ExitStatus = (typeof exitStatus)[keyof typeof exitStatus];

export const defaultDatabase = { url: "${DATABASE_URL}" } as const;
