// The one place where users' text becomes code.
import { isIdentifier } from "../model/naming/identifiers";

// Line separators end a line in some tools, and direction marks make code read other than it runs.
const invisible = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

function escapeUnit(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function stringLiteral(text: string): string {
  if (/^[\w ./-]*$/.test(text)) return `"${text}"`;
  const literal = JSON.stringify(text).replace(invisible, escapeUnit);
  // ts-morph takes `\\"` for an escaped quote, and then closes a "comment" in the next string.
  return text.endsWith("\\") ? `${literal.slice(0, -3)}${escapeUnit("\\")}"` : literal;
}

export function optionalText(text: string | undefined): string | undefined {
  return text === undefined ? undefined : stringLiteral(text);
}

/** For an option that is left out unless it is set. */
export function flag(isSet: boolean | undefined): "true" | undefined {
  return isSet ? "true" : undefined;
}

export function unionOf(members: readonly string[]): string {
  return members.length > 0 ? members.join(" | ") : "never";
}

/** `T[]`, in brackets where the element needs them. */
export function arrayTypeOf(element: string, dimensions = 1): string {
  if (dimensions === 0) return element;
  const isSimple = /^[\p{ID_Continue}$.]+(\[\])*$/u.test(element);
  return `${isSimple ? element : `(${element})`}${"[]".repeat(dimensions)}`;
}

/** A member's name in a class or type. */
export function memberKey(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : memberKey(name);
}

export function listOf(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}

export function stringList(texts: readonly string[]): string {
  return listOf(texts.map(stringLiteral));
}

/** Keys with their values as code. `undefined` and `false` leave the key out. */
export type Entries = readonly (readonly [key: string, code: string | undefined | false])[];

export type Options = Readonly<Record<string, string | undefined | false>>;

/** Pass `Entries` whenever the keys are users' text: an object would reorder or swallow some. */
export function objectLiteral(members: Entries | Options, layout: "fit" | "lines" = "fit"): string {
  const parts: string[] = [];
  const add = (key: string, code: string | undefined | false): void => {
    if (code !== undefined && code !== false) parts.push(`${objectKey(key)}: ${code}`);
  };
  // This is the targets' hottest function, and `Object.entries` would double its cost.
  if (isEntries(members)) members.forEach((entry) => add(entry[0], entry[1]));
  else for (const key in members) add(key, members[key]);
  if (parts.length === 0) return "{}";
  return layout === "lines" ? `{\n${parts.join(",\n")}\n}` : `{ ${parts.join(", ")} }`;
}

function isEntries(members: object): members is Entries {
  return Array.isArray(members);
}

/** Plain data as code. */
export function valueLiteral(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return listOf(value.map(valueLiteral));
  if (typeof value !== "object" || value === null) return String(value);
  const entries: Entries = Object.entries(value).map(([key, item]) => [key, valueLiteral(item)]);
  return objectLiteral(entries);
}

function commentLines(text: string): string[] {
  return text.split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/).map((line) =>
    line
      .replace(invisible, escapeUnit)
      .replace(/[^\P{Cc}\t]|\p{Cs}/gu, escapeUnit)
      .trimEnd(),
  );
}

/** The `docs` of a structure. No text can end the comment, or act as a tag or a tool's directive. */
export function docsOf(text: string | undefined): string[] {
  if (!text) return [];
  const lines = commentLines(text.trim()).map((line) =>
    line
      .replaceAll("*/", "*\\/")
      .replace(/(?<![\p{L}\p{N}])@(?=[a-z_])/giu, "\\@")
      .replace(/^\s*(?=(prettier|oxfmt|biome)-ignore|eslint-(dis|en)able)/, "\\"),
  );
  return lines.some((line) => line !== "") ? [lines.join("\n")] : [];
}

export function lineComment(text: string): string {
  return commentLines(text)
    .map((line) => `// ${line}`.trimEnd())
    .join("\n");
}
