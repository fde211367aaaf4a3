import { existsSync } from "node:fs";

/** A last line of defence, for a connection string that has reached a message. */
export function maskPasswords(text: string): string {
  return text
    .replace(/(:\/{1,2}[^\s:/]*:)\S+@/g, "$1***@")
    .replace(/\b((?:password|pwd)\s*=\s*)(\{[^}]*\}|"[^"]*"|'[^']*'|[^\s;&]+)/gi, "$1***");
}

/** Each engine has its own places for secrets, so only the plainest forms count as free of them. */
export function mayHoldSecret(word: string): boolean {
  const plainUrl = /^[\w+]+:\/\/([\w.-]+@)?[\w.-]+(:\d+)?(\/[\w.-]*)?$/;
  return /[@=?;]|:\/\//.test(word) && !plainUrl.test(word) && !existsSync(word);
}

/** For a message that repeats an argument which was typed where it does not belong. */
export function maskArguments(text: string, args: readonly string[]): string {
  return args
    .map((arg) => arg.replace(/^--[\w-]+=/, (name) => (/pass|pwd/i.test(name) ? name : "")))
    .filter(mayHoldSecret)
    .reduce((masked, secret) => masked.replaceAll(secret, "***"), text);
}
