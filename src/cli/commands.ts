import { Argument, Option } from "commander";
import { CodegenError } from "../support/problems";
import { modeFlags, modelFlags, outputFlags, reportFlags, targetFlag } from "./flags";
import type { ExitStatus, Invocation } from "./invocation";
import { fileOperands, guessSource } from "./operands";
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
function generating(): Pick<CommandDefinition, "flags" | "run"> {
  return {
    flags: [...outputFlags(), ...modelFlags(), ...modeFlags(), ...reportFlags()],
    async run(invocation, terminal) {
      if (invocation.flags.watch) return (await import("./watch/supervise")).supervise(invocation);
      return (await import("./run")).runOnce(invocation, terminal);
    },
  };
}

const fromDb: CommandDefinition = {
  ...generating(),
  name: "from-db",
  description: "generate from a live database",
  argument: new Argument("[url]", "a URL or a SQLite file (default: DATABASE_URL, also from .env)"),
  examples: [
    "from-db postgres://localhost/shop --out src/entities",
    'from-db shop.db --target typeorm --exclude "audit_*"',
    "from-db --check",
  ],
  sourceOf([url]) {
    if (url === "") throw new CodegenError("The URL is empty: its variable is probably not set.");
    return url === undefined ? "database" : { url };
  },
};

const fromYaml: CommandDefinition = {
  ...generating(),
  name: "from-yaml",
  description: "generate from YAML or JSON schema files",
  argument: new Argument("<paths...>", "files, or folders of them"),
  examples: [
    "from-yaml schema.yaml --out src/entities",
    "from-yaml schemas --watch",
    "from-yaml schema.yaml --target sql --dialect mysql",
  ],
  sourceOf: (paths) => ({ yaml: fileOperands(paths) }),
};

const fromSql: CommandDefinition = {
  ...generating(),
  name: "from-sql",
  description: "generate from DDL or migrations, run in an embedded database",
  argument: new Argument("<paths...>", "SQL files, or folders of migrations"),
  examples: [
    "from-sql schema.sql --dialect sqlite",
    "from-sql migrations --dialect postgres --target kysely",
  ],
  sourceOf: (paths) => ({ sql: fileOperands(paths) }),
};

const generate: CommandDefinition = {
  ...generating(),
  name: "generate",
  description: "generate everything in codegen.config.*",
  examples: ["generate", "generate --check", "generate --project billing --watch"],
};

const inspect: CommandDefinition = {
  name: "inspect",
  description: "show what would be generated, and why each name",
  argument: new Argument(
    "[sources...]",
    "a URL, a SQLite file, or YAML or SQL files (default: the config's source, or DATABASE_URL)",
  ),
  flags: [new Option("--json", "print JSON"), targetFlag(), ...modelFlags(), ...reportFlags()],
  examples: ["inspect shop.db --include orders", "inspect schema.yaml --json"],
  sourceOf: guessSource,
  run: async (invocation, terminal) =>
    (await import("./inspect/run-inspect")).runInspect(invocation, terminal),
};

const init: CommandDefinition = {
  name: "init",
  description: "write a config that fits this project",
  flags: [],
  examples: ["init"],
  run: async (_, terminal) => (await import("./init/run-init")).runInit(terminal),
};

export const commands = [fromDb, fromYaml, fromSql, generate, inspect, init];
