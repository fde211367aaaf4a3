import { type Choice, chance, pick, range, rotate } from "./choices";
import type { Family } from "./types";

const list = (names: string) => names.split(" ");

export const tableNames = list(
  "items authors books orders customers invoice category shipments address people order_lines statuses tag series",
);

export const columnNames: Record<Family, string[]> = {
  integer: list("quantity score priority visits"),
  decimal: list("price total tax_rate"),
  float: list("weight ratio latitude"),
  boolean: list("is_active archived paid"),
  text: list("name title note code email"),
  enum: list("state kind tier"),
  uuid: list("token external_ref"),
  binary: list("digest payload"),
  bits: list("flags mask"),
  date: list("due_on born_on"),
  timestamp: list("created_at seen_at closed_at"),
  epoch: list("logged_at sent_at"),
  time: list("opens_at duration"),
  json: list("settings details"),
  array: list("entries samples"),
  range: list("span bounds"),
  spatial: list("place outline"),
  other: list("extra misc"),
};

const awkward = [
  ...list("order group select user table default key index from check references values desc"),
  ...list("class new delete function import await static enum type name length Date Object Map"),
  ...list("Entity Column Collection String Error Record Promise entity relation database"),
  ...list(
    "CamelCase mixedCase UPPER_CASE ID URLPath _hidden trailing_ a__b kebab-case 2fa 1 price$",
  ),
  ...list("größe название 名前"),
  "two words",
  "Unit Price (net)",
  "a_very_long_name_that_nearly_fills_what_engines_allow",
];

const hostile = [
  ...list("constructor __proto__ prototype toString toJSON then valueOf hasOwnProperty"),
  ...list(`a.b heated? :param a:b $1 $or it's say"hi" back\`tick 100% a\\b */ \${x} [x] @at #`),
];

export const oddNames = [...awkward, ...hostile];

const twins = [list("user_id userId"), list("line_1 line1"), ["full name", "full_name"]];

const oddName = (choice: Choice) =>
  pick(chance(22, choice, "hostile") ? hostile : awkward, choice, "name");

/** Hands out each name once, in whatever letter case. */
export class Names {
  private readonly taken = new Set<string>();

  constructor(reserved: string[] = []) {
    for (const name of reserved) this.taken.add(name);
  }

  /** The first of `wanted` that is free, or an odd name unless `odd` is zero. */
  take(wanted: string[], odd: Choice = 0) {
    const plain = wanted.map((name) => [...name].slice(0, 56).join(""));
    // PostgreSQL 18 takes names such as `items_fk_2` for itself.
    const base = plain[0]!.includes("_") ? plain[0] : `${plain[0]}_`;
    const numbered = range(this.taken.size + 1).map((n) => `${base}${n + 2}`);
    const name = [...this.oddNames(odd), ...plain, ...numbered].find((name) => !this.has(name))!;
    this.taken.add(name.toLowerCase());
    return name;
  }

  has(name: string) {
    return this.taken.has(name.toLowerCase());
  }

  /** Once one of two names that clash in camel case is taken, the other follows. */
  private oddNames(odd: Choice) {
    if (odd === 0) return [];
    const waiting = twins.find((pair) => pair.filter((name) => this.has(name)).length === 1);
    if (waiting) return waiting;
    return chance(10, odd, "twin") ? rotate(pick(twins, odd), odd) : [oddName(odd)];
  }
}

const plainNames = new Set([...tableNames, ...Object.values(columnNames).flat(), "id"]);

/** None of the plain names is a keyword, nor any name here that has several words. */
export const needsQuotes = (name: string) =>
  !plainNames.has(name) && !/^[a-z][a-z\d]*(_[a-z\d]+)+$/.test(name);

/** The name as a part of other names. */
export function stem(name: string) {
  const simple = name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_")
    .slice(0, 20)
    .replace(/^[_\d]+|_$/g, "");
  return simple || "odd";
}

export const singular = (name: string) => stem(name).replace(/(?<=[^s])s$/, "");
