// The places where oxfmt and prettier are known to differ.

export interface Layout {
  readonly printWidth: number;
  readonly tabWidth: number;
  readonly semi?: boolean;
}

const brokenUnion = /^([ \t]+)\| .*(?:\r?\n\1\| .*)+/gm;
const arrowBeforeConditional = /=>(?=\r?\n.*(?: |\r?\n\s*)\? )/g;
const lineBeforeComputedKey = /^.+(?=\r?\n\s*declare \[)/gm;
const strings = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

/** Turns oxfmt's `code` for `input` into prettier's. Gives nothing where that is not certain. */
export function reconcile(code: string, input: string, layout: Layout): string | undefined {
  if (code.includes("| //") || hasArrowAtEdge(code, layout)) return undefined;
  const ended = layout.semi === false ? endMembers(code, layout) : code;
  return ended && joinUnions(ended, input, layout);
}

/** Even with `semi: false`, prettier ends a class property that comes before `declare [key]`. */
function endMembers(code: string, layout: Layout): string | undefined {
  if (!code.includes("declare [")) return code;
  let isCertain = true;
  const ended = code.replace(lineBeforeComputedKey, (line) => {
    if (/[{;]$/.test(line)) return line;
    const { least, most } = widthsOf(line, layout);
    const mayOverflow = least <= layout.printWidth && most >= layout.printWidth;
    if (mayOverflow || /\}$|\/\/|\*\/$/.test(line)) isCertain = false;
    return `${line};`;
  });
  return isCertain ? ended : undefined;
}

/** Before a conditional, prettier keeps room for a space after the arrow. */
function hasArrowAtEdge(code: string, layout: Layout): boolean {
  return [...code.matchAll(arrowBeforeConditional)].some(({ index }) => {
    const line = code.slice(code.lastIndexOf("\n", index) + 1, index + "=>".length);
    return widthsOf(line, layout).most >= layout.printWidth;
  });
}

/**
 * A union that is too long for the line it starts on gets a line for each member from oxfmt,
 * whereas prettier first tries all members on the next line.
 */
function joinUnions(code: string, input: string, layout: Layout): string | undefined {
  let isCertain = true;
  const joined = code.replace(brokenUnion, (union, indent: string, start: number) => {
    if (!hasOnlyTheseLines(code, start, start + union.length, indent)) return union;
    const lines = union.split(/\r?\n/);
    const line = indent + lines.map((member) => member.slice(indent.length + 2)).join(" | ");
    const bare = line.replace(strings, (text) => "s".repeat(text.length));
    // What follows the union, such as an initializer, may break in its place.
    const end = bare.search(/ =|$/);
    if (widthsOf(line.slice(0, end), layout).least > layout.printWidth) return union;

    // Lines that came as they are may be the inside of a template literal.
    const mayBeText = input.replaceAll("\r\n", "\n").includes(`\n${lines.join("\n")}`);
    const hasComment = /\/[/*]/.test(bare);
    if (mayBeText || hasComment || widthsOf(line, layout).most > layout.printWidth) {
      isCertain = false;
    }
    return line;
  });
  return isCertain ? joined : undefined;
}

/** False where a member takes several lines or has a comment line, which keeps the union broken. */
function hasOnlyTheseLines(code: string, start: number, end: number, indent: string): boolean {
  const previous = code.slice(code.lastIndexOf("\n", start - 2) + 1, start);
  const next = code.slice(code.indexOf("\n", end) + 1).slice(0, indent.length + 1);
  const isInside = (line: string): boolean =>
    line.startsWith(indent) && /^[\s/]/.test(line.slice(indent.length));
  return !isInside(previous) && !isInside(next);
}

/** The width of a rare character depends on tables that only prettier has. */
function widthsOf(line: string, { tabWidth }: Layout): { least: number; most: number } {
  const count = (characters: RegExp): number => line.match(characters)?.length ?? 0;
  const tabs = count(/\t/g);
  const narrow = count(/[ -~\u00c0-\u02ff\u0391-\u0481]/g);
  const wide = count(/[\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff\uac00-\ud7a3]/g);
  const least = tabs * tabWidth + narrow + 2 * wide;
  return { least, most: least + 2 * (line.length - tabs - narrow - wide) };
}
