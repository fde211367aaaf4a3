import { statSync } from "node:fs";
import { groupBy } from "../support/collections";
import { CodegenError, type Location, type Problem } from "../support/problems";
import { readText } from "../support/read-text";

const reference = /\$\{([A-Za-z_]\w*)\}/g;

/**
 * The environment, with what `.env` files add. Such a file serves other tools too, so a fault in
 * it is reported only if it affects a connection string.
 */
export class Environment {
  /** By the value that the doubtful lines gave. */
  readonly #doubts = new Map<string, Problem>();
  #unreadable: unknown;

  /** A variable that is set already keeps its value. */
  async load(file: string): Promise<void> {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
    let text: string;
    try {
      text = readText(file, ".");
    } catch (error) {
      this.#unreadable ??= error;
      return;
    }
    const { parse } = await import("dotenv");
    const values = parse(text);
    const assignments = groupBy(assignmentsIn(text, file), ({ name }) => name);
    for (const [name, written] of Object.entries(values)) {
      if (process.env[name] !== undefined) continue;
      const lines = assignments.get(name) ?? [];
      const value = lines.at(-1)?.text.startsWith("'")
        ? written
        : written.replace(reference, (whole, other: string) => {
            return process.env[other] ?? values[other] ?? whole;
          });
      process.env[name] = value;
      const doubt = doubtAbout(lines);
      if (doubt && value !== "") this.#doubts.set(value, doubt);
    }
  }

  /** Fills in each `${NAME}`. `location` is where the string was written. */
  connectionString(written: string | undefined, location?: Location): string {
    const missing = (subject: string): never => {
      const hint = "Set it in the environment or in .env, or pass a URL to from-db.";
      throw this.#unreadable ?? new CodegenError({ message: subject, hint, location });
    };
    if (!written) return missing("`source.url` has no value: its variable is probably not set.");
    this.#refuseDoubtful(written);
    return written.replace(reference, (_, name: string) =>
      this.#refuseDoubtful(process.env[name] || missing(`${name} is not set.`)),
    );
  }

  #refuseDoubtful(value: string): string {
    const doubt = this.#doubts.get(value);
    if (doubt) throw new CodegenError(doubt);
    return value;
  }
}

interface Assignment {
  readonly name: string;
  readonly text: string;
  readonly location: Location;
}

function assignmentsIn(text: string, file: string): Assignment[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const [, name, value = ""] = /^\s*(?:export\s+)?([\w.-]+)\s*[=:](.*)$/.exec(line) ?? [];
    return name ? [{ name, text: value.trim(), location: { file, line: index + 1 } }] : [];
  });
}

function doubtAbout(assignments: readonly Assignment[]): Problem | undefined {
  const last = assignments.at(-1);
  if (!last) return undefined;
  const { name, text, location } = last;
  const other = assignments.find((assignment) => assignment.text !== text);
  if (other) {
    const message = `${name} is set twice, here and on line ${other.location.line}.`;
    return { message, hint: "Remove one of them.", location };
  }
  if (/^[^"'`\s#][^\s#]*#/.test(text)) {
    const message = `The "#" in ${name} may start a comment or belong to the value.`;
    return { message, hint: "Put the value in quotes. In a URL, write it as %23.", location };
  }
  if (/^(["'`])(?!.*\1)/.test(text)) {
    return { message: `The quote that starts ${name} is not closed on its line.`, location };
  }
  return undefined;
}
