import { join } from "node:path";
import type { Difference } from "../output/check";
import { groupBy } from "../support/collections";
import type { Invocation } from "./invocation";
import { shownPath } from "./report";
import { mayHoldSecret } from "./secrets";
import { printable, type Style, type Terminal } from "./terminal";

const filesListed = 30;
const diffsShown = 5;
const linesPerDiff = 24;

const lineStyles: Readonly<Record<string, Style>> = { "+": "green", "-": "red", "@": "cyan" };

export function printDifferences(
  terminal: Terminal,
  differences: readonly Difference[],
  folder: string,
): void {
  const byKind = groupBy(differences, ({ kind }) => kind);
  const withDiff = new Set(byKind.get("changed")?.slice(0, diffsShown));
  const listed = differences.filter((item, index) => index < filesListed || withDiff.has(item));
  for (const difference of listed) {
    const path = printable(shownPath(join(folder, difference.path)));
    terminal.print(`${terminal.style("bold", difference.kind)} ${path}`);
    if (withDiff.has(difference)) printDiff(terminal, difference.diff);
  }
  const unlisted = differences.length - listed.length;
  if (unlisted > 0) terminal.print(`and ${unlisted} more`);
  const totals = [...byKind].map(([kind, group]) => `${group.length} ${kind}`);
  terminal.print(`${shownPath(folder)} is out of date: ${totals.join(", ")}`);
}

function printDiff(terminal: Terminal, diff: string): void {
  const all = printable(diff.replaceAll("\r\n", "\n")).trimEnd().split("\n");
  const firstHunk = all.findIndex((line) => line.startsWith("@@"));
  const lines = all.slice(Math.max(firstHunk, 0));
  for (const line of lines.slice(0, linesPerDiff)) {
    const style = lineStyles[line.charAt(0)];
    terminal.print(`  ${style ? terminal.style(style, line) : line}`);
  }
  if (lines.length > linesPerDiff) terminal.print("  …");
}

/** The command as typed, without `--check` and without a password. */
export function mendingCommand({ args, source, flags }: Invocation, needsForce: boolean): string {
  const connection = typeof source === "object" && "url" in source ? source.url : undefined;
  const [command = "", ...rest] = args
    .filter((word) => word !== "--check")
    .map((word) => (word === connection && mayHoldSecret(word) ? standIn(word) : shellWord(word)));
  const force = needsForce && !flags.force ? ["--force"] : [];
  return ["codegen", command, ...force, ...rest].join(" ");
}

function standIn(connection: string): string {
  const variable = Object.keys(process.env).find((name) => process.env[name] === connection);
  return variable ? `"$${variable}"` : "<url>";
}

function shellWord(word: string): string {
  if (/^[\w./:=@,+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
