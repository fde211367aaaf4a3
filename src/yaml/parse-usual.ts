// The YAML and JSON that schemas are written in, parsed in one pass. The library takes about ten
// times the time and memory, so it gets only what this gives up on: tags, directives, mistakes.
import { BareScalar } from "../validation/input";
import { Scanner, Unusual } from "./scanner";
import type { Mapping, TreeBuilder } from "./tree-builder";

/** One value for each document, or nothing if the text holds anything unusual. */
export function parseUsual(builder: TreeBuilder): unknown[] | undefined {
  if (/[\r\uFEFF]/.test(builder.text)) return undefined;
  try {
    return new Parser(builder).documents();
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

interface Key {
  readonly name: string;
  readonly at: number;
  readonly isMerge: boolean;
}

/** `parent` is the indent of the block around. A block's method ends at the next line's start. */
class Parser {
  readonly #scanner: Scanner;

  constructor(private readonly builder: TreeBuilder) {
    this.#scanner = new Scanner(builder.text);
  }

  documents(): unknown[] {
    const scanner = this.#scanner;
    const documents: unknown[] = [];
    for (scanner.skip(); scanner.next !== "";) {
      if (scanner.column < 0 && scanner.next === "-") {
        scanner.at += 3;
        this.#endLine();
      } else if (scanner.column < 0 || documents.length > 0) throw new Unusual();
      documents.push(this.#value(-1, 0, "dash"));
    }
    return documents;
  }

  #value(parent: number, depth: number, after: "key" | "dash", isAnchored = false): unknown {
    const scanner = this.#scanner;
    scanner.skip();
    const { startsLine, column, next } = scanner;
    const isItem = scanner.isAt("-");
    if (startsLine && column <= parent && !(isItem && after === "key" && column === parent)) {
      return this.builder.scalar("", true);
    }
    if (isAnchored && (next === "&" || next === "*")) throw new Unusual();
    if (next === "&") return this.#anchored(() => this.#value(parent, depth, after, true));

    const mayNest = startsLine || (after === "dash" && !isAnchored);
    if (mayNest && isItem) return this.#list(column, depth + 1);
    if (mayNest && this.#startsKey(parent)) return this.#mapping(column, depth + 1);
    const isBlock = next === "|" || next === ">";
    const value = isBlock
      ? this.builder.scalar(scanner.block(parent), false)
      : this.#inline(parent, depth, false);
    this.#endLine();
    return value;
  }

  #list(indent: number, depth: number): unknown[] {
    const scanner = this.#scanner;
    this.builder.checkDepth(depth, scanner.at);
    const list: unknown[] = [];
    while (scanner.column === indent && scanner.isAt("-")) {
      scanner.at++;
      scanner.skip();
      const { at } = scanner;
      this.builder.push(list, this.#value(indent, depth, "dash"), at);
    }
    if (scanner.column > indent) throw new Unusual();
    return list;
  }

  #mapping(indent: number, depth: number): Mapping {
    const scanner = this.#scanner;
    this.builder.checkDepth(depth, scanner.at);
    const mapping: Mapping = new Map();
    while (scanner.column === indent) {
      const key = this.#key(false);
      if (!scanner.isAt(":")) throw new Unusual();
      scanner.at++;
      scanner.skip();
      const { at } = scanner;
      this.#add(mapping, key, this.#value(indent, depth, "key"), at);
    }
    if (scanner.column > indent) throw new Unusual();
    return mapping;
  }

  #startsKey(parent: number): boolean {
    const scanner = this.#scanner;
    const { at, next } = scanner;
    if ("[{*|>".includes(next)) return false;
    if (isQuote(next)) scanner.quoted(parent);
    else scanner.plain(false);
    this.#skipSpaces();
    const isKey = scanner.isAt(":");
    scanner.at = at;
    return isKey;
  }

  #key(inFlow: boolean): Key {
    const scanner = this.#scanner;
    const { at, next } = scanner;
    const name = isQuote(next) ? scanner.quoted() : scanner.plain(inFlow);
    this.#skipSpaces();
    return { name, at, isMerge: name === "<<" && !isQuote(next) };
  }

  #add(mapping: Mapping, { name, at, isMerge }: Key, value: unknown, valueAt: number): void {
    const isEmpty = value instanceof BareScalar && value.text === "";
    if (isMerge) this.builder.merge(mapping, value, at);
    else this.builder.set(mapping, name, value, at, isEmpty ? at : valueAt);
  }

  #inline(parent: number, depth: number, inFlow: boolean): unknown {
    const scanner = this.#scanner;
    const { at, next } = scanner;
    if (next === "{") return this.#flowMapping(parent, depth + 1);
    if (next === "[") return this.#flowList(parent, depth + 1);
    if (next === "*") return this.builder.alias(scanner.name(), at);
    if (isQuote(next)) return this.builder.scalar(scanner.quoted(parent), false);
    if (next !== "&") return this.builder.scalar(scanner.plain(inFlow, parent), true);
    return this.#anchored(() => {
      if ("&*".includes(this.#skipInFlow(parent))) throw new Unusual();
      return this.#inline(parent, depth, inFlow);
    });
  }

  #flowMapping(parent: number, depth: number): Mapping {
    const scanner = this.#scanner;
    const mapping: Mapping = new Map();
    this.builder.checkDepth(depth, scanner.at++);
    while (this.#skipInFlow(parent) !== "}") {
      const key = this.#key(true);
      const hasColon = scanner.next === ":";
      if (hasColon) scanner.at++;
      const next = this.#skipInFlow(parent);
      const { at } = scanner;
      const isEmpty = !hasColon || next === "," || next === "}";
      this.#add(
        mapping,
        key,
        isEmpty ? this.builder.scalar("", true) : this.#inline(parent, depth, true),
        at,
      );
      this.#endItem(parent, "}");
    }
    scanner.at++;
    return mapping;
  }

  #flowList(parent: number, depth: number): unknown[] {
    const scanner = this.#scanner;
    const list: unknown[] = [];
    this.builder.checkDepth(depth, scanner.at++);
    while (this.#skipInFlow(parent) !== "]") {
      const { at } = scanner;
      this.builder.push(list, this.#inline(parent, depth, true), at);
      this.#endItem(parent, "]");
    }
    scanner.at++;
    return list;
  }

  #anchored(read: () => unknown): unknown {
    const name = this.#scanner.name();
    if (this.#scanner.next !== " " && this.#scanner.next !== "\n") throw new Unusual();
    return this.builder.anchor(name, read);
  }

  #endItem(parent: number, closer: string): void {
    const next = this.#skipInFlow(parent);
    if (next === ",") this.#scanner.at++;
    else if (next !== closer) throw new Unusual();
  }

  /** Gives the next character. */
  #skipInFlow(parent: number): string {
    const scanner = this.#scanner;
    // Only around a whole document, as in JSON, can a tab not be mistaken for an indent.
    scanner.skip(parent < 0);
    if (scanner.startsLine && scanner.column <= parent) throw new Unusual();
    return scanner.next;
  }

  #skipSpaces(): void {
    while (this.#scanner.next === " ") this.#scanner.at++;
  }

  #endLine(): void {
    this.#scanner.skip();
    if (!this.#scanner.startsLine) throw new Unusual();
  }
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}
