import { limits, ValueBudget } from "../support/limits";
import { CodegenError, quoted, type Problem } from "../support/problems";
import { locationIn } from "../support/read-text";
import { didYouMean } from "../support/suggest";
import { BareScalar } from "../validation/input";
import type { Masked } from "./sql-punctuation";

export type Mapping = Map<string, unknown>;

/** The offsets of a key and of its value. */
export type Place = readonly [key: number, value: number];
export type Places = Map<unknown, Map<string | number, Place>>;

const mostProblems = 20;

/** Turns what a parser finds into data, and holds it to the limits. */
export class TreeBuilder {
  readonly text: string;
  readonly problems: Problem[] = [];
  readonly aliased = new Set<unknown>();
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  /** The keys that `<<` brought, which the mapping's own may replace. */
  readonly #merged = new Map<Mapping, Set<string>>();
  readonly #budget = new ValueBudget();

  /** `places` is filled if given: only an error needs it. */
  constructor(
    readonly file: string,
    readonly masked: Masked,
    readonly places?: Places,
  ) {
    this.text = masked.text;
  }

  report(offset: number, message: string, hint?: string): void {
    this.problems.push({ message, hint, location: locationIn(this.text, offset, this.file) });
    if (this.problems.length >= mostProblems) throw new CodegenError(this.problems);
  }

  refuse(offset: number, message: string, hint?: string): never {
    this.report(offset, message, hint);
    throw new CodegenError(this.problems);
  }

  checkDepth(depth: number, offset: number): void {
    if (depth <= limits.nesting) return;
    this.refuse(offset, `this nests deeper than the limit of ${limits.nesting} levels.`);
  }

  scalar(masked: string, isBare: boolean): string | BareScalar {
    // So that aliases cannot multiply a long text for free.
    this.#budget.spend(masked.length >> 6);
    const text = this.masked.restore(masked);
    return isBare ? readBare(text) : text;
  }

  push(list: unknown[], value: unknown, offset: number): void {
    this.#record(list, list.length, offset, offset);
    list.push(value);
  }

  set(mapping: Mapping, masked: string, value: unknown, keyAt: number, valueAt: number): void {
    const key = this.masked.restore(masked);
    const hasHiddenSpace = key.startsWith("\u00A0") || key.endsWith("\u00A0");
    if (hasHiddenSpace && this.text.startsWith(masked, keyAt)) {
      this.report(keyAt, "this key starts or ends with a no-break space.", "Use a plain one.");
    }
    if (mapping.has(key) && !this.#merged.get(mapping)?.delete(key)) {
      this.report(keyAt, `duplicate key ${quoted(key)}.`, "Remove or rename one of the two.");
    }
    this.#record(mapping, key, keyAt, valueAt);
    mapping.set(key, value);
  }

  /** The merge key, `<<`. */
  merge(mapping: Mapping, sources: unknown, offset: number): void {
    const merged = this.#merged.get(mapping) ?? new Set();
    this.#merged.set(mapping, merged);
    for (const source of [sources].flat()) {
      if (!(source instanceof Map)) {
        return this.report(offset, "`<<` merges a mapping, or a list of mappings.");
      }
      for (const [key, value] of source as Mapping) {
        if (mapping.has(key)) continue;
        this.#record(mapping, key, ...(this.places?.get(source)?.get(key) ?? [offset, offset]));
        mapping.set(key, value);
        merged.add(key);
      }
    }
  }

  anchor(name: string, read: () => unknown): unknown {
    const before = this.#budget.spent;
    const value = read();
    this.#anchors.set(name, { value, size: this.#budget.spent - before });
    return value;
  }

  /** Shares the value instead of copying it, so that its size is known before it is paid for. */
  alias(name: string, offset: number): unknown {
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      const hint =
        didYouMean(name, this.#anchors.keys()) ?? "Put text that starts with * in quotes.";
      this.refuse(offset, `no anchor ${quoted(name)} ends before this alias.`, hint);
    }
    this.#grow(anchor.size, offset);
    this.aliased.add(anchor.value);
    return anchor.value;
  }

  #record(parent: unknown, key: string | number, keyAt: number, valueAt: number): void {
    this.#grow(1, keyAt);
    if (!this.places) return;
    const places = this.places.get(parent) ?? new Map<string | number, Place>();
    this.places.set(parent, places.set(key, [keyAt, valueAt]));
  }

  #grow(values: number, offset: number): void {
    const fault = this.#budget.spend(values);
    if (!fault) return;
    const subject = this.aliased.size > 0 ? "with its aliases expanded, " : "";
    this.refuse(offset, subject + fault.message, fault.hint);
  }
}

function readBare(text: string): string | BareScalar {
  if (text.length > "false".length && text.charAt(0) > "9") return text;
  if (/^(|~|null|Null|NULL)$/.test(text)) return new BareScalar(text, null);
  if (/^(true|false)$/i.test(text)) return new BareScalar(text, text.length === 4);
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return text;
  const isHuge = /^-?\d{16,100}$/.test(text) && !Number.isSafeInteger(Number(text));
  return new BareScalar(text, isHuge ? BigInt(text) : Number(text));
}
