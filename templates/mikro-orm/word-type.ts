import { Type } from "@mikro-orm/core";

/** A boolean that SQLite holds as a word, such as `t` and `f`. */
export class WordType extends Type<unknown, unknown> {
  private readonly words: [no: string, yes: string];

  constructor(yes: string, no: string) {
    super();
    this.words = [no, yes];
  }

  override convertToJSValue(value: unknown): unknown {
    return value == null ? value : !/^(f|false|0)$/i.test(String(value));
  }

  override convertToDatabaseValue(value: unknown): unknown {
    return value == null ? value : this.words[Number(this.convertToJSValue(value))];
  }

  override ensureComparable(): boolean {
    return true;
  }
}
