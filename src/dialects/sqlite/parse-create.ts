// What SQLite's pragmas do not report is read from the stored CREATE statements.
import {
  closingBracket,
  isToken,
  splitTokens,
  textOf,
  tokenize,
  unwrapTokens,
  type Token,
} from "../../schema/sql-tokens";
import { writes, type Check, type Deferral, type Write } from "../../schema/types";
import { compact } from "../../support/collections";

export interface DeclaredKey {
  readonly kind: "primary" | "unique" | "foreign";
  readonly name: string | undefined;
  /** In lower case, as are the keys of the maps below: SQLite's names ignore case. */
  readonly columns: readonly string[];
  target?: string;
  deferrable?: Deferral;
  onConflict?: string;
}

export interface TableDeclaration {
  readonly keys: DeclaredKey[];
  readonly checks: Check[];
  readonly expressions: Map<string, string>;
  readonly collations: Map<string, string>;
  autoincrement: boolean;
}

/** SQLite folds only ASCII letters. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

const constraintStarts = ["constraint", "primary", "unique", "check", "foreign"];

export function parseCreateTable(sql: string): TableDeclaration {
  const tokens = tokenize(sql, "sqlite");
  const table: TableDeclaration = {
    keys: [],
    checks: [],
    expressions: new Map(),
    collations: new Map(),
    autoincrement: tokens.some((token) => isToken(token, "autoincrement")),
  };
  for (const item of splitTokens(bracketedAfter(tokens, 0), ",")) {
    const isConstraint = constraintStarts.some((word) => isToken(item[0], word));
    if (isConstraint) readClauses(item, undefined, sql, table);
    else readClauses(item.slice(1), foldCase(item[0]?.value ?? ""), sql, table);
  }
  return table;
}

function readClauses(
  tokens: readonly Token[],
  column: string | undefined,
  sql: string,
  table: TableDeclaration,
): void {
  let name: string | undefined;
  /** The key that an ON CONFLICT would belong to, as opposed to a NOT NULL or a check. */
  let unique: DeclaredKey | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const word = tokens[index]?.type === "word" ? tokens[index]?.value.toLowerCase() : undefined;
    const next = tokens[index + 1];
    const expression = (): string => textOf(unwrapTokens(bracketedAfter(tokens, index)), sql);
    const addKey = (kind: DeclaredKey["kind"]): void => {
      const listed = (): string[] =>
        splitTokens(bracketedAfter(tokens, index), ",").map(([at]) => foldCase(at?.value ?? ""));
      table.keys.push({ kind, name, columns: column === undefined ? listed() : [column] });
    };

    if (isToken(tokens[index], "(")) index = closingBracket(tokens, index);
    else if (word === "constraint") {
      name = tokens[++index]?.value;
      continue;
    } else if (word === "primary" || word === "unique" || word === "foreign") addKey(word);
    else if (word === "conflict" && unique) unique.onConflict = next?.value.toLowerCase();
    else if (word === "check") table.checks.push(compact({ name, sql: expression() }));
    else if (word === "references" || word === "deferrable") {
      if (word === "references" && column !== undefined) addKey("foreign");
      const key = table.keys.at(-1);
      if (key && word === "references") key.target = foldCase(next?.value ?? "");
      else if (key && !isToken(tokens[index - 1], "not")) {
        key.deferrable = isToken(tokens[index + 2], "deferred") ? "deferred" : "immediate";
      }
    } else if (column !== undefined && word === "as") table.expressions.set(column, expression());
    else if (column !== undefined && word === "collate" && next) {
      table.collations.set(column, next.value);
    }
    if (word === "primary" || word === "unique") unique = table.keys.at(-1);
    else if (word === "null" || word === "check") unique = undefined;
    name = undefined;
  }
}

/** The tokens inside the first brackets at or after `start`. */
function bracketedAfter(tokens: readonly Token[], start: number): readonly Token[] {
  const open = tokens.findIndex((token, index) => index >= start && isToken(token, "("));
  return open < 0 ? [] : tokens.slice(open + 1, closingBracket(tokens, open));
}

export function parseCreateIndex(sql: string): { parts: string[]; where: string | undefined } {
  const tokens = tokenize(sql, "sqlite");
  const [, condition] = splitTokens(tokens, "where");
  const parts = splitTokens(bracketedAfter(tokens, 0), ",").map((part) => {
    const isOrdered = isToken(part.at(-1), "asc") || isToken(part.at(-1), "desc");
    return textOf(unwrapTokens(isOrdered ? part.slice(0, -1) : part), sql);
  });
  return { parts, where: condition && textOf(unwrapTokens(condition), sql) };
}

export function parseCreateView(sql: string): string {
  const tokens = tokenize(sql, "sqlite");
  return textOf(tokens.slice(tokens.findIndex((token) => isToken(token, "as")) + 1), sql);
}

/** A trigger's event, and for an UPDATE the columns that it is limited to, in lower case. */
export function parseCreateTrigger(sql: string): { write: Write | undefined; columns: string[] } {
  const [head = []] = splitTokens(tokenize(sql, "sqlite"), "on");
  const event = head.findIndex((token) => writes.some((write) => isToken(token, write)));
  const columns = head.slice(event + 2).filter((token) => !isToken(token, ","));
  return {
    write: writes.find((write) => isToken(head[event], write)),
    columns: columns.map(({ value }) => foldCase(value)),
  };
}

/** The module of CREATE VIRTUAL TABLE, in lower case. */
export function moduleOf(sql: string): string {
  return foldCase(splitTokens(tokenize(sql, "sqlite"), "using")[1]?.[0]?.value ?? "");
}
