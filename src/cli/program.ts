import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../support/package-root";
import { commands, type CommandDefinition } from "./commands";
import type { Flags } from "./flags";
import { exitStatus, type ExitStatus } from "./invocation";
import { reportError, reportStrayErrors } from "./report";
import { maskArguments } from "./secrets";
import { Terminal } from "./terminal";

export async function runProgram(args: readonly string[]): Promise<ExitStatus> {
  const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const program = new Command("codegen")
    .description(description)
    .version(version, "-v, --version")
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(maskArguments(text, args)) })
    .addHelpText("after", examplesOf(commands.flatMap(({ examples }) => examples.slice(0, 1))))
    .addHelpText("after", "\nExit status: 0 done, 1 --check found a difference, 2 error.");

  let status: ExitStatus = exitStatus.done;
  for (const definition of commands) {
    const command = program.command(definition.name).description(definition.description);
    if (definition.argument) command.addArgument(definition.argument);
    for (const flag of definition.flags) command.addOption(flag);
    command.addHelpText("after", examplesOf(definition.examples)).action(async () => {
      status = await runCommand(definition, command, args);
    });
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? exitStatus.done : exitStatus.failed;
  }
}

async function runCommand(
  definition: CommandDefinition,
  command: Command,
  args: readonly string[],
): Promise<ExitStatus> {
  // Commander gives `--no-format` a default, which must not override the config.
  const typed = Object.entries(command.opts()).filter(
    ([name]) => command.getOptionValueSource(name) !== "default",
  );
  const flags: Flags = Object.fromEntries(typed);
  const terminal = new Terminal(flags);
  reportStrayErrors(terminal);
  try {
    const source = definition.sourceOf?.(command.args);
    return await definition.run({ source, flags, args }, terminal);
  } catch (error) {
    reportError(terminal, error);
    return exitStatus.failed;
  } finally {
    terminal.clearProgress();
  }
}

function examplesOf(examples: readonly string[]): string {
  return ["\nExamples:", ...examples.map((example) => `  codegen ${example}`)].join("\n");
}
