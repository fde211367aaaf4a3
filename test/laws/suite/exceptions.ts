import type { Warning } from "../../../src";

/** The warnings that may announce an exception to a law. The manual's page of the laws lists each. */
export const announcements = {
  /** A write or read that throws before anything is written, naming the column or class. */
  refused: [
    "read-only",
    "refused-value",
    "no-primary-key",
    "read-only-relation",
    "unsupported-name",
  ],
  /** A table that the migration tool is told to leave alone. */
  outOfReach: ["not-synchronized"],
  /** A field or relation that the code does not have. */
  missing: ["unsupported-name", "unreachable-name", "unsupported-relation", "name-conflict"],
  /** Something that must exist before an ORM or the script can create the tables. */
  prerequisite: ["not-created"],
};

/** Whether the text holds the name whole, bare or quoted. */
export function names(text: string, name: string) {
  return [name, JSON.stringify(name).slice(1, -1)].some((spelling) => {
    const escaped = spelling.replace(
      /[^\p{L}\p{N}_ ]/gu,
      (at) => `\\u{${at.codePointAt(0)!.toString(16)}}`,
    );
    return new RegExp(`(?<![\\p{L}\\p{N}_])${escaped}(?![\\p{L}\\p{N}_])`, "u").test(text);
  });
}

export function isAnnounced(
  warnings: Warning[],
  kind: keyof typeof announcements,
  ...subjects: string[]
) {
  return warnings.some(
    ({ code, message }) =>
      announcements[kind].includes(code) && subjects.some((name) => names(message, name)),
  );
}

/** Whether creating failed for want of something that a warning has named. */
export function lacksPrerequisite(warnings: Warning[], error: string) {
  const missing =
    /(?:relation "(.+)"|"([^"]+)"(?: for encoding \S+)?|function ([\w.]+)\(.*\)) does not exist|no such table: (.+)|Table '\w+\.(.+)' doesn't exist|(?:Invalid default value for|open the referenced table) '(.+)'/.exec(
      error,
    );
  // MariaDB does not say which table a key lacks, and PostgreSQL may name only its schema.
  if (/errno: 150|schema "[^"]+" does not exist/.test(error))
    return isAnnounced(warnings, "prerequisite", "the table");
  const name = missing?.slice(1).find(Boolean)?.replace(/\[\]$/, "");
  return (
    name !== undefined && isAnnounced(warnings, "prerequisite", name, name.replace(/^\w+\./, ""))
  );
}

/** The engine's own refusal comes after the library has tried to write. */
export const isFromEngine = (error: any) =>
  [error, error?.driverError, error?.cause].some(
    (at) => at && (at.severity || at.sqlState || at.errno || /^SQLITE_/.test(at.code)),
  );
