import { own } from "./collections";

export interface Location {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** The keys that lead to a value in a schema or config, such as `["models", "Order", "table"]`. */
export type KeyPath = readonly (string | number)[];

/** Finds where a key was written. */
export type Locator = (path: KeyPath) => Location | undefined;

export interface Problem {
  readonly message: string;
  /** What to do about it, such as `Did you mean "customer"?`. */
  readonly hint?: string;
  readonly location?: Location;
}

/** Something that did not stop the run. Like warnings share a code. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

export type Warn = (code: string, message: string) => void;

/** A list, and the function that adds to it. */
export function collectWarnings(): { readonly warnings: Warning[]; readonly warn: Warn } {
  const warnings: Warning[] = [];
  return { warnings, warn: (code, message) => void warnings.push({ code, message }) };
}

/** A fault in the input or the environment, as opposed to a bug: its message is all a user needs. */
export class CodegenError extends Error {
  override readonly name = "CodegenError";
  readonly problems: readonly Problem[];

  constructor(problems: string | Problem | readonly Problem[], options?: ErrorOptions) {
    const list = typeof problems === "string" ? [{ message: problems }] : [problems].flat();
    super(list.map(formatProblem).join("\n"), options);
    this.problems = list;
  }
}

function formatProblem({ message, hint, location }: Problem): string {
  const parts = location ? [location.file, location.line, location.column] : [];
  const place = parts.filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${message}${hint ? `\n  ${hint}` : ""}`;
}

// These two avoid `instanceof`: in Jest, Node's own errors come from another realm.
export function messageOf(error: unknown): string {
  return hasKey(error, "message") ? String(error.message) : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return hasKey(error, "code") && error.code !== undefined ? String(error.code) : undefined;
}

/** What a table says of the error's code. */
export function byCode(
  table: Readonly<Record<string, string>>,
  error: unknown,
): string | undefined {
  return own(table, codeOf(error) ?? "");
}

function hasKey<Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null && key in value;
}

/** Quotes a user's text for a message, so that control characters cannot reach the terminal. */
export function quoted(text: string): string {
  return JSON.stringify(text);
}
