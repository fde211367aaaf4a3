import { Scanner, type Piece } from "./scanner";
import { markerOf } from "./section-markers";
import type { EmbeddedDialect, Statement } from "./statement";

/** A line for psql or the sqlite3 shell, such as `\connect shop` or `.read tables.sql`. */
export interface ClientCommand {
  readonly command: string;
  readonly argument: string;
  readonly file: string;
  readonly line: number;
}

/** The statements and client commands of a file, without its down section. */
export function splitScript(
  text: string,
  file: string,
  dialect: EmbeddedDialect,
): (Statement | ClientCommand)[] {
  const scanner = new Scanner(text, dialect);
  const parts: (Statement | ClientCommand)[] = [];
  let section: "up" | "down" | undefined;
  let open: OpenStatement | undefined;

  function finish(): void {
    if (!open) return;
    const { start, end, head, readsRows } = open;
    const statement = { sql: text.slice(start, end), head, file, line: scanner.lineAt(start) };
    const data = readsRows ? scanner.copyData() : undefined;
    if (section !== "down") parts.push({ ...statement, data });
    open = undefined;
  }

  for (let piece; (piece = scanner.next());) {
    if (piece.type === "comment") {
      const marker = markerOf(piece.text, section === "up");
      // Inside brackets, `-- up` is a remark on a column.
      if (!marker || open?.isInBrackets) continue;
      finish();
      if (marker !== "break") section = marker;
    } else if (dialect === "postgres" ? piece.text === "\\" : piece.text === "." && !open) {
      finish();
      const line = scanner.lineAt(piece.start);
      const [, command = "", argument = ""] = /^(\S*)\s*(.*)/s.exec(scanner.restOfLine()) ?? [];
      const hasRows = /^copy$/i.test(command) && /\bfrom\s+stdin\b/i.test(argument);
      if (hasRows) scanner.copyData();
      if (section !== "down") parts.push({ command: piece.text + command, argument, file, line });
    } else if (piece.text === ";" && !open?.isInBody) finish();
    else (open ??= new OpenStatement(piece.start, dialect)).add(piece, scanner.position);
  }
  finish();
  return parts;
}

const headLength = 12;

/** Follows a statement far enough to tell whether a semicolon ends it. */
class OpenStatement {
  head = "";
  end = 0;
  readsRows = false;
  #pieces = 0;
  #brackets = 0;
  #isInBlock = false;
  #last = "";

  constructor(
    readonly start: number,
    private readonly dialect: EmbeddedDialect,
  ) {}

  get isInBrackets(): boolean {
    return this.#brackets > 0;
  }

  /** A rule's actions stand in brackets; a trigger's or function's between BEGIN and END. */
  get isInBody(): boolean {
    return this.#isInBlock || (this.isInBrackets && /^create (or replace )?rule /.test(this.head));
  }

  add({ text }: Piece, end: number): void {
    const word = text.toLowerCase();
    if (this.#pieces++ < headLength) this.head += `${word} `;
    if (word === "(" || word === ")") this.#brackets += word === "(" ? 1 : -1;
    else if (word === "stdin") this.readsRows ||= this.#last === "from" && /^copy /.test(this.head);
    else if (this.#opensBody(word)) this.#isInBlock = true;
    // The END of a body follows a statement, unlike that of a CASE or a column of that name.
    else if (word === "end" && (this.#last === ";" || this.#last === "atomic"))
      this.#isInBlock = false;
    this.#last = word;
    this.end = end;
  }

  #opensBody(word: string): boolean {
    if (this.dialect === "postgres") return word === "atomic" && this.#last === "begin";
    return word === "begin" && /^create (temp(orary)? )?trigger /.test(this.head);
  }
}
