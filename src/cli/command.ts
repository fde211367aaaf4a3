import type { Argument, Option } from "commander";
import { modeFlags, modelFlags, outputFlags, reportFlags } from "./flags";
import type { ExitStatus, Invocation } from "./invocation";
import type { Terminal } from "./terminal";

/** A command imports its implementation inside `run`, so that the others do not pay for it. */
export interface CommandDefinition {
  readonly name: string;
  readonly description: string;
  readonly argument?: Argument;
  readonly flags: readonly Option[];
  readonly examples: readonly string[];
  sourceOf?(operands: readonly string[]): Invocation["source"];
  run(invocation: Invocation, terminal: Terminal): Promise<ExitStatus>;
}

/** What the commands that write files have in common. They differ only in their source. */
export function generating(): Pick<CommandDefinition, "flags" | "run"> {
  return {
    flags: [...outputFlags(), ...modelFlags(), ...modeFlags(), ...reportFlags()],
    async run(invocation, terminal) {
      if (invocation.flags.watch) return (await import("./watch/supervise")).supervise(invocation);
      return (await import("./run")).runOnce(invocation, terminal);
    },
  };
}
