import { InvalidArgumentError, Option } from "commander";
import { targetNames, type TargetName } from "../config/target-options";
import { dialectNames, type DialectName } from "../schema/types";
import { didYouMean } from "../support/suggest";

export interface Flags {
  readonly out?: string;
  readonly target?: TargetName;
  readonly dialect?: DialectName;
  readonly schema?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly naming?: "conventional" | "preserve";
  readonly inferRelations?: boolean;
  readonly inferInheritance?: boolean;
  readonly template?: readonly string[];
  readonly header?: string | false;
  readonly importExtension?: ".js" | ".ts" | "none";
  readonly format?: boolean;
  readonly config?: string | false;
  readonly project?: readonly string[];
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly interval?: number;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly cache?: boolean;
  readonly quiet?: boolean;
  readonly debug?: boolean;
  readonly json?: boolean;
}

export function modelFlags(): Option[] {
  return [
    ...group("Tables and names:", [
      oneOf("--dialect <name>", "what a file is meant for, or what `sql` writes", dialectNames),
      repeatable("--schema <name>", "read only this schema"),
      repeatable("--include <glob>", "keep only these tables"),
      repeatable("--exclude <glob>", "leave these tables out"),
      oneOf("--naming <style>", "how classes and fields are spelled", ["conventional", "preserve"]),
      new Option("--infer-relations", "relate columns named <table>_id that have no foreign key"),
      new Option("--infer-inheritance", "make a subclass where a primary key is a foreign key"),
    ]),
    ...group("Config:", [
      new Option("--config <file>", "default: codegen.config.* in the working directory").argParser(
        parsePath,
      ),
      new Option("--no-config", "ignore the config file"),
      repeatable("--project <name>", "use only this project of the config"),
    ]),
  ];
}

export function targetFlag(): Option {
  return oneOf("-t, --target <name>", "default: classes", targetNames);
}

export function outputFlags(): Option[] {
  return group("Output:", [
    new Option("-o, --out <dir>", "default: generated").argParser(parsePath),
    targetFlag(),
    repeatable("--template <file>", "a Handlebars template; implies --target template"),
    new Option("--header <text>", "the comment at the top of each file"),
    new Option("--no-header", "write no such comment"),
    oneOf("--import-extension <ext>", "default: as the project does", [".js", ".ts", "none"]),
    new Option("--no-format", "do not format with prettier"),
  ]);
}

export function modeFlags(): Option[] {
  return group("Run:", [
    new Option("--check", "write nothing, and exit 1 if the output is out of date"),
    new Option("--watch", "regenerate on every change").conflicts("check"),
    new Option("--interval <seconds>", "how often --watch reads a database (default: 2)").argParser(
      parseSeconds,
    ),
    new Option("--force", "overwrite and remove files that were edited by hand"),
    new Option("--no-cache", "neither read nor write the cache"),
  ]);
}

export function reportFlags(): Option[] {
  return group("Run:", [
    new Option("--strict", "fail on any warning"),
    new Option("-q, --quiet", "print only errors and differences"),
    new Option("--debug", "print stack traces and every warning"),
  ]);
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(
    (value, earlier: string[] = []) => [...earlier, value],
  );
}

function oneOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((value) => {
    if (choices.includes(value)) return value;
    throw new InvalidArgumentError(
      didYouMean(value, choices) ?? `Choose from: ${choices.join(", ")}.`,
    );
  });
}

/** An unset shell variable must not come to mean the working directory. */
function parsePath(path: string): string {
  if (path !== "") return path;
  throw new InvalidArgumentError("The path is empty.");
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError("Give a number of seconds above 0, up to one day.");
}
