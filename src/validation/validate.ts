// Zod says what is valid. The walk over mappings and lists is done here, because zod stops at the
// first level of a union, drops the key `__proto__`, and gives nothing back once any part is wrong.
import type { z } from "zod";
import { limits } from "../support/limits";
import { quoted, type KeyPath } from "../support/problems";
import { didYouMean } from "../support/suggest";
import { BareScalar, describeInput, entriesOf, valueOf } from "./input";
import type { ProblemList } from "./problem-list";
import { describeRule, keyIn, ruleFor, type ObjectRule, type Rule } from "./rule";
import { optionForScalar, readScalar } from "./scalars";

type Entries = ReadonlyMap<string, unknown>;

/** Reports what is wrong, and gives the rest in the definition's own spelling for later checks. */
export function validParts<Definition extends z.ZodType>(
  definition: Definition,
  input: unknown,
  problems: ProblemList,
): z.output<Definition> | undefined {
  return new Walk(problems).read(definition, input, []) as z.output<Definition> | undefined;
}

/** Each method gives `undefined` for a value that it has reported. */
class Walk {
  readonly #rules = new Map<z.ZodType, Rule>();

  constructor(readonly problems: ProblemList) {}

  read(definition: z.ZodType, input: unknown, at: KeyPath): unknown {
    return this.#apply(this.#ruleFor(definition), input, entriesOf(input), at);
  }

  #ruleFor(definition: z.ZodType): Rule {
    let rule = this.#rules.get(definition);
    if (!rule) this.#rules.set(definition, (rule = ruleFor(definition)));
    return rule;
  }

  #apply(rule: Rule, input: unknown, entries: Entries | undefined, at: KeyPath): unknown {
    const before = this.problems.size;
    const value = this.#readByKind(rule, input, entries, at);
    if (this.problems.size > before) return value;
    if (value === undefined) return this.#reportMismatch(rule, input, at);
    if (rule.kind !== "other" && !rule.definition.def.checks?.length) return value;

    const { error } = rule.definition.safeParse(value);
    for (const { path, message } of error?.issues ?? []) {
      this.problems.add([...at, ...(path as KeyPath)], message);
    }
    return error ? undefined : value;
  }

  #readByKind(rule: Rule, input: unknown, entries: Entries | undefined, at: KeyPath): unknown {
    switch (rule.kind) {
      case "object":
        return entries && this.#readObject(rule, entries, at);
      case "map":
        return entries && this.#readEntries(rule.item, entries, at);
      case "record":
        return entries && Object.fromEntries(this.#readEntries(rule.item, entries, at));
      case "array": {
        if (!Array.isArray(input)) return undefined;
        const items = Array.from(input, (item, index) =>
          this.read(rule.item, item, [...at, index]),
        );
        return items.includes(undefined) ? undefined : items;
      }
      case "union": {
        const option = chooseOption(rule.options, input, entries);
        return option && this.#apply(option, input, entries, at);
      }
      case "unknown":
      case "other":
        return this.#plainData(input, at);
      default:
        return readScalar(rule, input);
    }
  }

  #readObject(rule: ObjectRule, entries: Entries, at: KeyPath): object | undefined {
    const result: Record<string, unknown> = {};
    const spellings = new Map<string, string>();
    for (const [typed, input] of entries) {
      const key = keyIn(rule, typed) ?? typed;
      const definition = rule.shape.get(key) ?? (key === "__proto__" ? undefined : rule.rest);
      const earlier = spellings.get(key);
      spellings.set(key, typed);
      if (!definition) {
        this.#reportUnknownKey(rule, typed, input, at);
      } else if (earlier !== undefined) {
        this.problems.addAtKey(at, typed, `${quoted(typed)} repeats ${quoted(earlier)}.`);
      } else if (!isLeftOut(input, rule.required.includes(key), this.#ruleFor(definition))) {
        const value = this.read(definition, input, [...at, key]);
        if (value !== undefined) result[key] = value;
      }
    }
    const missing = rule.required.filter((key) => result[key] === undefined);
    for (const key of missing) {
      if (!spellings.has(key)) this.problems.add(at, `${quoted(key)} is missing.`);
    }
    return missing.length > 0 ? undefined : result;
  }

  #readEntries(definition: z.ZodType, entries: Entries, at: KeyPath): Map<string, unknown> {
    const result = new Map<string, unknown>();
    for (const [key, input] of entries) {
      const value = input === undefined ? input : this.read(definition, input, [...at, key]);
      if (value !== undefined) result.set(key, value);
    }
    return result;
  }

  /** For a value that no definition describes. What did not come from a file stays as it is. */
  #plainData(input: unknown, at: KeyPath): unknown {
    if (at.length > limits.nesting) {
      this.problems.refuse(at.slice(0, 6), `this nests deeper than ${limits.nesting} levels.`);
    }
    if (input instanceof BareScalar) return /^0\d+$/.test(input.text) ? input.text : input.value;
    if (Array.isArray(input)) {
      return input.map((item, index) => this.#plainData(item, [...at, index]));
    }
    if (!(input instanceof Map)) return input;
    return Object.fromEntries(
      Array.from(input, ([key, item]) => [key, this.#plainData(item, [...at, key])]),
    );
  }

  #reportUnknownKey(rule: ObjectRule, key: string, input: unknown, at: KeyPath): void {
    const keys = [...rule.shape.keys()];
    const isCutOff = input instanceof BareScalar && input.text === "";
    const hint =
      didYouMean(key, keys) ??
      (isCutOff
        ? "Inside { } a comma ends a value: put text that holds one in quotes."
        : `The keys are: ${keys.join(", ")}.`);
    this.problems.addAtKey(at, key, `unknown key ${quoted(key)}.`, hint);
  }

  #reportMismatch(rule: Rule, input: unknown, at: KeyPath): undefined {
    const choices = (rule.kind === "union" ? rule.options : [rule]).flatMap((option) =>
      option.kind === "choice" ? option.values.map(String) : [],
    );
    const hint = typeof input === "string" ? didYouMean(input, choices) : undefined;
    const message = `expected ${describeRule(rule)}, but found ${describeInput(input)}.`;
    return this.problems.add(at, message, hint);
  }
}

/** `comment:` and `comment: null` say no more than leaving the key out. */
function isLeftOut(input: unknown, isRequired: boolean, { kind }: Rule): boolean {
  if (valueOf(input) != null || isRequired) return false;
  // `{ unique }` is a key with no value, and is surely not meant as false.
  if (kind === "boolean" && input instanceof BareScalar) return input.text !== "";
  return input === undefined || kind !== "unknown";
}

function chooseOption(
  options: readonly Rule[],
  input: unknown,
  entries: Entries | undefined,
): Rule | undefined {
  const option = entries
    ? optionForMapping(options, entries)
    : Array.isArray(input)
      ? options.find(({ kind }) => kind === "array")
      : optionForScalar(options, input);
  const accepts = ({ kind, definition }: Rule): boolean =>
    kind === "unknown" || (kind === "other" && definition.safeParse(valueOf(input)).success);
  return option ?? options.find(accepts);
}

function optionForMapping(options: readonly Rule[], entries: Entries): Rule | undefined {
  const objects = options.filter((option) => option.kind === "object");
  const record = options.find(({ kind }) => kind === "record" || kind === "map");
  if (objects.length + (record ? 1 : 0) <= 1) return objects[0] ?? record;

  const knownKeys = (rule: ObjectRule): string[] =>
    [...entries.keys()].flatMap((key) => keyIn(rule, key) ?? []);
  const ranked = objects.toSorted((a, b) => knownKeys(b).length - knownKeys(a).length);
  const complete = ranked.find((rule) =>
    rule.required.every((key) => knownKeys(rule).includes(key)),
  );
  return complete ?? record ?? ranked[0];
}
