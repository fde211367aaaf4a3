import { styleText } from "node:util";
import type { Flags } from "./flags";
import { maskPasswords } from "./secrets";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";

/** Results go to stdout. Errors, warnings and progress go to stderr. */
export class Terminal {
  #showsProgress = false;

  constructor(readonly settings: Pick<Flags, "quiet" | "debug">) {}

  print(text: string): void {
    this.clearProgress();
    process.stdout.write(`${text}\n`);
  }

  /** What `--quiet` leaves out. */
  inform(text: string): void {
    if (!this.settings.quiet) this.print(text);
  }

  complain(label: "error" | "warning", text: string): void {
    this.clearProgress();
    const styled = paint(process.stderr, label === "error" ? "red" : "yellow", `${label}:`);
    process.stderr.write(`${styled} ${printable(maskPasswords(text))}\n`);
  }

  /** For text that goes to `print`. */
  style(style: Style, text: string): string {
    return paint(process.stdout, style, text);
  }

  /** One line, which the next output replaces. */
  progress(text: string): void {
    if (this.settings.quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.clearProgress();
    process.stderr.write(`${printable(text)}…`.slice(0, (process.stderr.columns || 80) - 1));
    this.#showsProgress = true;
  }

  clearProgress(): void {
    if (this.#showsProgress) process.stderr.write("\r\x1b[K");
    this.#showsProgress = false;
  }
}

/** Keeps the names and comments of a schema from acting as commands to the terminal. */
export function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** A reader such as `head` may leave early, which must not stop a run halfway. */
export function outliveReaders(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
}

/** Ends the process even if a config or a driver has left something open. */
export function exitWhenFlushed(status: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}

function paint(stream: NodeJS.WriteStream, style: Style, text: string): string {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.hasColors?.();
  return wanted && !NO_COLOR ? styleText(style, text, { validateStream: false }) : text;
}
