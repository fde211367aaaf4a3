import { isToken, textOf, tokenize, type Token } from "../../../src/schema/sql-tokens";

export type Server = "mssql" | "oracle";

/** Reads tokens from left to right. */
export class Cursor {
  #at = 0;
  constructor(
    readonly tokens: readonly Token[],
    readonly sql: string,
    readonly server: Server,
  ) {}

  get next(): Token | undefined {
    return this.tokens[this.#at];
  }

  sees(words: string) {
    return words.split(" ").every((word, index) => isToken(this.tokens[this.#at + index], word));
  }

  takes(words: string) {
    if (!this.sees(words)) return false;
    this.#at += words.split(" ").length;
    return true;
  }

  name() {
    const { type, value } = this.tokens[this.#at++];
    return type === "word" && this.server === "oracle" ? value.toUpperCase() : value;
  }

  path(): string[] {
    const name = this.name();
    return this.takes(".") ? [name, ...this.path()] : [name];
  }

  /** Up to the first of these words that stands outside brackets. */
  until(...stops: string[]) {
    const start = this.#at;
    for (let depth = 0; this.next; this.#at++) {
      if (depth === 0 && stops.some((stop) => this.sees(stop))) break;
      depth += this.sees("(") ? 1 : this.sees(")") ? -1 : 0;
    }
    return new Cursor(this.tokens.slice(start, this.#at), this.sql, this.server);
  }

  split() {
    const items = [this.until(",")];
    while (this.takes(",")) items.push(this.until(","));
    return items;
  }

  /** The items of a list in brackets, if one comes next. */
  list() {
    if (!this.takes("(")) return [];
    const items = this.until(")").split();
    this.takes(")");
    return items;
  }

  get text() {
    return textOf(this.tokens, this.sql);
  }
}

const kept =
  /^(create (table|view|schema|(unique )?index)|alter table|comment on|exec sys\.sp_addext)/i;

/** The statements of a script that shape tables, without its triggers, procedures and drops. */
export function statementsOf(script: string, server: Server) {
  const sql = script.replace(/^(GO|\/)\s*$/gm, ";");
  const cursor = new Cursor(tokenize(sql, server), sql, server);
  const statements = [cursor.until(";")];
  while (cursor.takes(";")) statements.push(cursor.until(";"));
  return statements.filter((statement) => kept.test(statement.text));
}
