// Prints data as prettier would leave it: on one line where that fits, else as a block.

/** A number or flag that is printed as it is, so that it keeps its digits. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** An object is settings, which may share a line. A Map is named entries, each on its own. */
export type Node =
  | string
  | number
  | boolean
  | Verbatim
  | readonly Node[]
  | ReadonlyMap<string, Node>
  | { readonly [key: string]: Node | undefined };

const width = 80;

export function printEntry(key: string, node: Node, indent: string): string {
  const head = `${indent}${printText(key, false)}:`;
  return head + printValue(node, `${indent}  `, head.length);
}

/** What follows a colon or a dash, from the space or line end on. */
function printValue(node: Node, indent: string, used: number): string {
  if (typeof node === "string") return ` ${printBlockText(node, indent) ?? printText(node, false)}`;
  const line = printInline(node);
  if (line !== undefined && (used + line.length < width || !hasParts(node))) return ` ${line}`;
  return `\n${printLines(node, indent)}`;
}

function printLines(node: Node, indent: string): string {
  if (!isList(node))
    return entriesOf(node)
      .map(([key, value]) => printEntry(key, value, indent))
      .join("\n");
  return node
    .map((item) => `${indent}- ${printValue(item, `${indent}  `, indent.length + 1).trimStart()}`)
    .join("\n");
}

function printInline(node: Node): string | undefined {
  if (typeof node === "string") return node.includes("\n") ? undefined : printText(node, true);
  if (typeof node !== "object") return String(node);
  if (node instanceof Verbatim) return node.text;
  if (!hasParts(node)) return isList(node) ? "[]" : "{}";
  if (node instanceof Map) return undefined;
  const parts = isList(node)
    ? node.map((item) => (isSettings(item) ? undefined : printInline(item)))
    : entriesOf(node).map(([key, value]) => {
        const printed = printInline(value);
        return printed && `${key}: ${printed}`;
      });
  if (parts.includes(undefined)) return undefined;
  return isList(node) ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}

function isList(node: Node): node is readonly Node[] {
  return Array.isArray(node);
}

function isSettings(node: Node): boolean {
  return typeof node === "object" && !isList(node) && !(node instanceof Verbatim);
}

function hasParts(node: Node): boolean {
  return isList(node) ? node.length > 0 : isSettings(node) && entriesOf(node).length > 0;
}

function entriesOf(node: Node): [string, Node][] {
  if (node instanceof Map) return [...node];
  return Object.entries(node).filter(([, value]) => value !== undefined);
}

// What YAML 1.1 or 1.2 would take for something other than text.
const otherMeaning = /^(true|false|null|yes|no|on|off|y|n)$/i;
const unprintable = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\u2028\u2029\uFEFF]|[^\S ]/gu;

function printText(text: string, inFlow: boolean): string {
  const isPlain =
    /^[\p{L}_(]/u.test(text) &&
    !(inFlow ? /[:#,[\]{}]| {2}| $/ : /:( |$)| #| {2}| $/).test(text) &&
    !otherMeaning.test(text) &&
    text.search(unprintable) < 0;
  if (isPlain) return text;
  const isSimple = !/['\\]/.test(text) && text.search(unprintable) < 0 && !text.includes("  ");
  if (isSimple && text.includes('"')) return `'${text}'`;
  return JSON.stringify(text).replace(unprintable, escape);
}

function escape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** Several lines as they are, unless their white space could be lost. */
function printBlockText(text: string, indent: string): string | undefined {
  if (!text.includes("\n") || /^\s|\s$|[ \t]\n/.test(text)) return undefined;
  if (text.replace(/[\n\t]/g, "").search(unprintable) >= 0) return undefined;
  return `|-\n${text.replace(/^(?=.)/gm, indent)}`;
}
