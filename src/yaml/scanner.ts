import type { CST } from "yaml";
import { loadYamlLibrary, type YamlLibrary } from "./library";

/** Thrown at anything that is rare or wrong, which is the library's to read or to explain. */
export class Unusual extends Error {}

const [tab, newline, space, hash, colon] = [9, 10, 32, 35, 58];

/** Finds the white space and the scalars of a text. `parent` is the indent of the block around. */
export class Scanner {
  at = 0;
  #lineStart = 0;
  /** The first thing on the current line. */
  #lineFirst = 0;
  #library: YamlLibrary | undefined;

  constructor(readonly text: string) {}

  get next(): string {
    return this.text.charAt(this.at);
  }

  get startsLine(): boolean {
    return this.at === this.#lineFirst || this.at >= this.text.length;
  }

  /** -1 at the end of a document. */
  get column(): number {
    const column = this.at - this.#lineStart;
    return this.at >= this.text.length || (column === 0 && this.#isMarker(this.at)) ? -1 : column;
  }

  /** Whether the next character is this one, and stands alone. */
  isAt(indicator: string): boolean {
    return this.next === indicator && this.#isBlank(this.at + 1);
  }

  /** Passes white space and comments. */
  skip(takesTabs = false): void {
    const { text } = this;
    let { at, startsLine } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === newline) {
        this.#lineStart = at + 1;
        startsLine = true;
      } else if (code === hash && (at === 0 || this.#isBlank(at - 1))) at = this.#endOfLine(at) - 1;
      else if (code === tab && !takesTabs) throw new Unusual();
      else if (code !== space && code !== tab) break;
    }
    this.at = at;
    if (startsLine) this.#lineFirst = at;
  }

  /** An anchor's or alias's name. */
  name(): string {
    const start = ++this.at;
    while (!this.#isBlank(this.at) && !isFlowMark(this.text.charCodeAt(this.at))) this.at++;
    const name = this.text.slice(start, this.at);
    if (name === "" || name.endsWith(":")) throw new Unusual();
    return name;
  }

  /** Without `parent`, it ends with its line. */
  plain(inFlow: boolean, parent?: number): string {
    const { at: start, next } = this;
    const code = this.text.charCodeAt(start + 1);
    const isAlone = this.#isBlank(start + 1) || (inFlow && isFlowMark(code));
    if (",[]{}#&*!|>%@`".includes(next) || (isAlone && "-?:".includes(next))) throw new Unusual();
    const firstEnd = (this.at = this.#endOfPlain(start, inFlow));
    for (let more; parent !== undefined && (more = this.#continuation(parent)) > 0;) {
      const end = this.#endOfPlain(more, inFlow);
      if (end === more) break;
      this.at = end;
    }
    const source = this.text.slice(start, this.at);
    return this.at === firstEnd
      ? source
      : this.#resolve({ type: "scalar", offset: 0, indent: 0, source });
  }

  /** Without `parent`, it must end on its line. */
  quoted(parent = Infinity): string {
    const { text, at: start, next: quote } = this;
    let isSimple = true;
    for (this.at++; ; this.at++) {
      const character = text[this.at];
      if (character === undefined) throw new Unusual();
      if (character === quote && (quote === '"' || text[this.at + 1] !== quote)) break;
      if (character === "\n") {
        if (this.#continuation(parent, true) < 0) throw new Unusual();
        isSimple = false;
      } else if (character === quote || (character === "\\" && quote === '"')) {
        isSimple = false;
        if (text[this.at + 1] !== "\n") this.at++;
      }
    }
    this.at++;
    if (isSimple) return text.slice(start + 1, this.at - 1);
    const type = quote === '"' ? "double-quoted-scalar" : "single-quoted-scalar";
    return this.#resolve({ type, offset: 0, indent: 0, source: text.slice(start, this.at) });
  }

  /** The lines after `|` or `>`. */
  block(parent: number): string {
    const { text } = this;
    const start = this.#endOfLine(this.at) + 1;
    const header = text.slice(this.at, start - 1);
    if (parent < 0 || !/^[|>][-+]?$/.test(header)) throw new Unusual();
    let [end, indent] = [start, 0];
    for (; end < text.length; end = this.#endOfLine(end) + 1) {
      const first = this.#afterSpaces(end);
      if (first < text.length && text.charCodeAt(first) === newline) continue;
      if (first - end <= parent || first - end < indent) break;
      indent ||= first - end;
    }
    if (indent === 0 || end > text.length) throw new Unusual();
    this.at = end - 1;
    const props = [
      { type: "block-scalar-header", offset: 0, indent: parent, source: header } as const,
    ];
    const source = text.slice(start, end);
    return this.#resolve({ type: "block-scalar", offset: 0, indent: parent, props, source });
  }

  #resolve(token: CST.FlowScalar | CST.BlockScalar): string {
    this.#library ??= loadYamlLibrary();
    return this.#library.CST.resolveAsScalar(token, true, () => {
      throw new Unusual();
    }).value;
  }

  #endOfPlain(start: number, inFlow: boolean): number {
    const { text } = this;
    let end = start;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === space) continue;
      if (code === tab) throw new Unusual();
      if (code === newline || (inFlow && isFlowMark(code))) break;
      if (code === hash && this.#isBlank(at - 1)) break;
      if (code === colon) {
        if (this.#isBlank(at + 1) || (inFlow && isFlowMark(text.charCodeAt(at + 1)))) break;
      }
      end = at + 1;
    }
    return end;
  }

  /** Where a scalar that ends its line would go on, or -1. */
  #continuation(parent: number, inQuotes = false): number {
    let at = this.#afterSpaces(this.at);
    let lineStart = -1;
    while (this.text.charCodeAt(at) === newline) {
      lineStart = at + 1;
      at = this.#afterSpaces(lineStart);
      // Each line end in quotes is asked about, so one step is enough.
      if (inQuotes && this.text.charCodeAt(at) === newline) return at;
    }
    if (lineStart < 0 || at - lineStart <= parent || at >= this.text.length) return -1;
    const isTab = this.text.charCodeAt(at) === tab;
    return isTab || (at === lineStart && this.#isMarker(at)) ? -1 : at;
  }

  #afterSpaces(start: number): number {
    let at = start;
    while (this.text.charCodeAt(at) === space) at++;
    return at;
  }

  #endOfLine(at: number): number {
    const end = this.text.indexOf("\n", at);
    return end < 0 ? this.text.length : end;
  }

  #isMarker(at: number): boolean {
    return (
      (this.text.startsWith("---", at) || this.text.startsWith("...", at)) && this.#isBlank(at + 3)
    );
  }

  #isBlank(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === space || code === newline || code === tab;
  }
}

/** One of `,[]{}`. */
function isFlowMark(code: number): boolean {
  return code === 44 || code === 91 || code === 93 || code === 123 || code === 125;
}
