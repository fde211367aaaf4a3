import { relative, resolve } from "node:path";
import { inspect } from "node:util";
import { groupBy } from "../support/collections";
import { CodegenError, messageOf, type Problem, type Warning } from "../support/problems";
import { exitStatus } from "./invocation";
import { exitWhenFlushed, type Terminal } from "./terminal";

const warningsShownPerCode = 5;

/** Whose trouble it is, where a run has several outputs, and where its paths start. */
export interface Origin {
  readonly label?: string;
  readonly cwd?: string;
}

export function reportError(terminal: Terminal, error: unknown, origin: Origin = {}): void {
  const { debug } = terminal.settings;
  const problems: readonly Problem[] =
    error instanceof CodegenError
      ? error.problems
      : [{ message: messageOf(error), hint: debug ? undefined : "--debug shows the stack trace." }];
  for (const { location, ...problem } of problems) {
    const file = location && shownPath(resolve(origin.cwd ?? ".", location.file));
    const shown = file ? { ...problem, location: { ...location, file } } : problem;
    terminal.complain("error", prefixOf(origin) + new CodegenError(shown).message);
  }
  if (debug) terminal.complain("error", inspect(error, { depth: 3 }));
}

/** Left to Node, a stray error would exit with 1, and a promise that never settles with 0. */
export function reportStrayErrors(terminal: Terminal): void {
  const fail = (error: unknown): void => {
    reportError(terminal, error);
    exitWhenFlushed(exitStatus.failed);
  };
  process.once("uncaughtException", fail);
  process.once("beforeExit", () =>
    fail(new CodegenError("The run waits for a promise that nothing will settle.")),
  );
}

export function reportWarnings(
  terminal: Terminal,
  warnings: readonly Warning[],
  origin: Origin = {},
): void {
  for (const [code, group] of groupBy(warnings, (warning) => warning.code)) {
    const shown = terminal.settings.debug ? group : group.slice(0, warningsShownPerCode);
    const lines = shown.map(({ message }) => message);
    const hidden = group.length - shown.length;
    if (hidden > 0) lines.push(`and ${hidden} more, which --debug lists`);
    const text =
      group.length === 1
        ? `${lines[0]} (${code})`
        : [`${group.length} × ${code}`, ...lines].join("\n  ");
    terminal.complain("warning", prefixOf(origin) + text);
  }
}

export function enforceStrict(warnings: readonly Warning[], strict: boolean | undefined): void {
  if (!strict || warnings.length === 0) return;
  throw new CodegenError(`${count(warnings.length, "warning")}, and --strict allows none.`);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** From the working directory, so that the terminal can make a link of it. */
export function shownPath(path: string): string {
  const fromHere = relative(".", path);
  return /^\.\.[\\/]\.\.[\\/]/.test(fromHere) ? resolve(path) : fromHere || ".";
}

function prefixOf({ label }: Origin): string {
  return label === undefined ? "" : `[${label}] `;
}
