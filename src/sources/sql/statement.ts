import type { Location } from "../../support/problems";

/** The engines that can run inside this process. */
export type EmbeddedDialect = "postgres" | "sqlite";

export interface Statement {
  /** From its first word to its last, without the semicolon. */
  readonly sql: string;
  /** Its first words in lower case, each followed by one space. A quoted name or text is `?`. */
  readonly head: string;
  readonly file: string;
  readonly line: number;
  /** The rows that follow `COPY ... FROM stdin`. */
  readonly data?: string;
}

/** The statements of one file and of those it includes, which share a session. */
export type Script = readonly Statement[];

/** The file and line of an offset in a statement. */
export function locate({ sql, file, line }: Statement, offset = 0): Location {
  return { file, line: line + sql.slice(0, offset).split("\n").length - 1 };
}

/** `db/schema.sql:12`, to start a warning with. */
export function placeOf({ file, line }: Pick<Statement, "file" | "line">): string {
  return `${file}:${line}`;
}

/** An engine reports an unclosed quote with all the text that follows it. */
export function firstLine(message: string): string {
  return message.replace(/\n[^]*/, "…");
}
