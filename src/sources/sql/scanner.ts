import type { EmbeddedDialect } from "./statement";

export interface Piece {
  /** `comment` is one that ends with its line. Spaces and block comments are passed over. */
  readonly type: "comment" | "quoted" | "word" | "symbol";
  readonly text: string;
  readonly start: number;
}

/** Reads a script as far as is needed to find where its statements end. */
export class Scanner {
  readonly #piece = /(\s+)|(--[^\n]*|# ---[^\n]*)|([\w\u0080-\uffff][\w$\u0080-\uffff]*)|[^]/y;
  readonly #dollarTag = /\$(?:[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
  #position = 0;
  #counted = 0;
  #line = 1;

  constructor(
    readonly text: string,
    private readonly dialect: EmbeddedDialect,
  ) {}

  get position(): number {
    return this.#position;
  }

  /** Offsets must come in rising order, which keeps the counting linear. */
  lineAt(offset: number): number {
    for (; this.#counted < offset; this.#counted++) {
      if (this.text[this.#counted] === "\n") this.#line++;
    }
    return this.#line;
  }

  next(): Piece | undefined {
    for (let start; (start = this.#position) < this.text.length;) {
      this.#piece.lastIndex = start;
      const [text = "", space, comment, word] = this.#piece.exec(this.text) ?? [];
      this.#position += text.length;
      if (space) continue;
      if (comment) return { type: "comment", text, start };
      if (this.text.startsWith("/*", start) && this.#skipBlockComment()) continue;
      const isQuoted = this.#skipQuoted(text, start);
      const type = isQuoted ? "quoted" : word ? "word" : "symbol";
      return { type, text: isQuoted ? "?" : text, start };
    }
    return undefined;
  }

  restOfLine(): string {
    return this.#until(/\n/g);
  }

  /** The lines from the next one up to `\.`. */
  copyData(): string {
    this.restOfLine();
    const data = this.#until(/(?<=\n)\\\.(?=\n|$)/g).slice(1);
    this.restOfLine();
    return data;
  }

  #until(end: RegExp): string {
    const start = (end.lastIndex = this.#position);
    this.#position = end.exec(this.text)?.index ?? this.text.length;
    return this.text.slice(start, this.#position);
  }

  /** False for one that PostgreSQL would find unclosed, so that it gets to say so. */
  #skipBlockComment(): boolean {
    const marks = this.dialect === "postgres" ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = this.#position + 1;
    for (let depth = 1; depth > 0;) {
      const mark = marks.exec(this.text);
      if (!mark) {
        this.#position = this.text.length;
        return this.dialect === "sqlite";
      }
      depth += mark[0] === "/*" ? 1 : -1;
    }
    this.#position = marks.lastIndex;
    return true;
  }

  #skipQuoted(opening: string, start: number): boolean {
    // A doubled quote reads as two quoted pieces in a row, which ends at the same place.
    if (opening === "'" || opening === '"') return this.#skipPast(opening);
    if (this.dialect === "sqlite") {
      return (opening === "`" || opening === "[") && this.#skipPast(opening === "`" ? "`" : "]");
    }
    if (/^e$/i.test(opening) && this.text[this.#position] === "'") return this.#skipEscaped();
    this.#dollarTag.lastIndex = start;
    const tag = opening === "$" ? this.#dollarTag.exec(this.text)?.[0] : undefined;
    if (!tag) return false;
    this.#position = start + tag.length;
    return this.#skipPast(tag);
  }

  #skipPast(closing: string): true {
    const end = this.text.indexOf(closing, this.#position);
    this.#position = end < 0 ? this.text.length : end + closing.length;
    return true;
  }

  #skipEscaped(): true {
    const marks = /\\[^]|''|'/g;
    marks.lastIndex = this.#position + 1;
    let mark = marks.exec(this.text);
    while (mark && mark[0] !== "'") mark = marks.exec(this.text);
    this.#position = mark ? marks.lastIndex : this.text.length;
    return true;
  }
}
