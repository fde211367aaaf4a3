import type { DialectName } from "./types";

export interface Token {
  /** `word` is a bare name or keyword, `name` a quoted one. */
  readonly type: "word" | "name" | "string" | "number" | "symbol";
  /** Without quotes or escapes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** Splits SQL far enough to find its structure. Comments and white space are left out. */
export function tokenize(sql: string, dialect: DialectName): Token[] {
  const pattern = tokenPattern(dialect);
  const tokens: Token[] = [];
  for (const match of sql.matchAll(pattern)) {
    const [text, ignored, string, name, number, word] = match;
    if (ignored !== undefined) continue;
    const span = { start: match.index, end: match.index + text.length };
    if (string !== undefined) {
      tokens.push({ type: "string", value: unquoteString(string, dialect), ...span });
    } else if (name !== undefined) tokens.push({ type: "name", value: unquote(name), ...span });
    else tokens.push({ type: number ? "number" : word ? "word" : "symbol", value: text, ...span });
  }
  return tokens;
}

function tokenPattern(dialect: DialectName): RegExp {
  if (dialect === "mysql") return mysqlTokens;
  return dialect === "mssql" || dialect === "sqlite" ? bracketTokens : standardTokens;
}

function pattern(string: RegExp, name: RegExp): RegExp {
  const ignored = /\s+|--[^\n]*|\/\*[^]*?(?:\*\/|$)/;
  const number = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w$])/;
  const word = /[\w$\u0080-\uffff]+/;
  // A national or character-set prefix is part of the string: N'a', _utf8mb4'a'.
  const groups = `(${ignored.source})|(?:[Nn]|_\\w+)?(${string.source})|(${name.source})`;
  return new RegExp(`${groups}|(${number.source})|(${word.source})|::|[^]`, "g");
}

const standardString = /'[^']*(?:''[^']*)*'/;
const standardTokens = pattern(standardString, /"(?:[^"]|"")*"/);
const bracketTokens = pattern(standardString, /"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[(?:[^\]]|\]\])*\]/);
const mysqlTokens = pattern(/'(?:[^'\\]|''|\\[^])*'/, /"(?:[^"]|"")*"|`(?:[^`]|``)*`/);

function unquote(text: string): string {
  const quote = text.slice(-1);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

const mysqlEscapes = new Map([
  ["0", "\0"],
  ["b", "\b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["Z", "\x1a"],
  ["%", "\\%"],
  ["_", "\\_"],
]);

function unquoteString(text: string, dialect: DialectName): string {
  if (dialect !== "mysql") return unquote(text);
  return text
    .slice(1, -1)
    .replace(/''|\\([^])/g, (_, escaped?: string) =>
      escaped === undefined ? "'" : (mysqlEscapes.get(escaped) ?? escaped),
    );
}

/** Whether the token is this keyword (given in lower case) or symbol. */
export function isToken(token: Token | undefined, text: string): boolean {
  return (token?.type === "word" || token?.type === "symbol") && token.value.toLowerCase() === text;
}

/** The index of the bracket that closes the one at `open`. */
export function closingBracket(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (isToken(tokens[index], "(")) depth++;
    else if (isToken(tokens[index], ")") && --depth === 0) return index;
  }
  return tokens.length;
}

/** Splits at a keyword or symbol that stands outside all brackets. */
export function splitTokens(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [];
  let start = 0;
  for (let index = 0; index < tokens.length; index++) {
    if (isToken(tokens[index], "(")) index = closingBracket(tokens, index);
    else if (isToken(tokens[index], separator)) {
      parts.push(tokens.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, tokens.slice(start)];
}

/** Drops the brackets around the whole: those of `((a))`, but not those of `(a) + (b)`. */
export function unwrapTokens(tokens: readonly Token[]): readonly Token[] {
  let inner = tokens;
  while (isToken(inner[0], "(") && closingBracket(inner, 0) === inner.length - 1) {
    inner = inner.slice(1, -1);
  }
  return inner;
}

export function textOf(tokens: readonly Token[], sql: string): string {
  return sql.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
}

export function unwrapSql(sql: string, dialect: DialectName): string {
  return textOf(unwrapTokens(tokenize(sql, dialect)), sql);
}

/** The value of tokens that are one string or one signed number. */
export function literalOf(tokens: readonly Token[]): string | undefined {
  const [first, second] = tokens;
  if (tokens.length === 1 && (first?.type === "string" || first?.type === "number")) {
    return first.value;
  }
  if (tokens.length !== 2 || second?.type !== "number") return undefined;
  return isToken(first, "-") ? `-${second.value}` : isToken(first, "+") ? second.value : undefined;
}
