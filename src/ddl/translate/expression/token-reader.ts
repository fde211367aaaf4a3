import { isToken, tokenize, type Token } from "../../../schema/sql-tokens";
import type { DialectName } from "../../../schema/types";
import { refuse } from "./expression";

export class TokenReader {
  readonly #tokens: Token[] = [];
  #position = 0;

  constructor(sql: string, dialect: DialectName) {
    for (const token of tokenize(sql, dialect)) {
      const last = this.#tokens.at(-1);
      const joined = `${last?.value}${token.value}`;
      const isPair = last?.type === "symbol" && token.type === "symbol" && last.end === token.start;
      if (isPair && /^([<>!]=|<>|==|\|\||!~|!?~~)$/.test(joined)) {
        this.#tokens.splice(-1, 1, { ...last, value: joined, end: token.end });
      } else this.#tokens.push(token);
    }
  }

  get isAtEnd(): boolean {
    return this.#position === this.#tokens.length;
  }

  next(): Token {
    return this.#tokens[this.#position++] ?? refuse();
  }

  /** Moves past these keywords and symbols, if they come next. */
  take(phrase: string): boolean {
    const words = phrase.split(" ");
    if (!words.every((word, at) => isToken(this.#tokens[this.#position + at], word))) return false;
    this.#position += words.length;
    return true;
  }

  takeAny(phrases: readonly string[]): string | undefined {
    return phrases.find((phrase) => this.take(phrase));
  }

  expect(phrase: string): void {
    if (!this.take(phrase)) refuse();
  }
}
