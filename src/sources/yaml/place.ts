import { quoted, type KeyPath } from "../../support/problems";
import type { ProblemList } from "../../validation/problem-list";
import type { Named } from "./definition";

/** Where a value was written, for reporting what is wrong with it. */
export class Place {
  constructor(
    private readonly problems: ProblemList,
    private readonly parent?: Place,
    private readonly key: string | number = "",
  ) {}

  get path(): KeyPath {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  get root(): Place {
    return this.parent?.root ?? this;
  }

  /** Whether this value was reported, so that what follows from it needs no second word. */
  get isFaulty(): boolean {
    return this.problems.size > 0 && this.problems.covers(this.path);
  }

  in(key: string | number): Place {
    return new Place(this.problems, this, key);
  }

  report(message: string, hint?: string): undefined {
    return this.problems.add(this.path, message, hint);
  }

  refuse(message: string, hint?: string): never {
    return this.problems.refuse(this.path, message, hint);
  }

  reportRepeat(what: string, name: string, first: Place): void {
    const { file, line } = first.problems.locate(first.path, "key") ?? {};
    const hint = line === undefined ? undefined : `The first is at ${file}:${line}.`;
    this.report(`the ${what} ${quoted(name)} is defined twice.`, hint);
  }
}

export interface Placed<Value> {
  readonly value: Value;
  readonly place: Place;
}

export interface Entry<Value> extends Placed<Value> {
  readonly name: string;
}

export function namedEntries<Value, Listed>(
  named: Named<Value, Listed> | undefined,
  place: Place,
): Entry<Value | Listed>[] {
  if (named === undefined) return [];
  if ("length" in named) {
    return named.map((value, index) => ({ name: value.name, value, place: place.in(index) }));
  }
  return Array.from(named, ([name, value]) => ({ name, value, place: place.in(name) }));
}

export function placedItems<Value>(
  list: readonly Value[] | undefined,
  place: Place,
): Placed<Value>[] {
  return list?.map((value, index) => ({ value, place: place.in(index) })) ?? [];
}

/** By `keyOf`. A second entry of one key is reported and left out. */
export function distinct<Item extends Entry<unknown>>(
  what: string,
  entries: readonly Item[],
  keyOf: (entry: Item) => string = ({ name }) => name,
): Map<string, Item> {
  const result = new Map<string, Item>();
  for (const entry of entries) {
    const key = keyOf(entry);
    const first = result.get(key);
    if (first) entry.place.reportRepeat(what, entry.name, first.place);
    else result.set(key, entry);
  }
  return result;
}

export function listOf<Item>(
  value: string | readonly Item[] | undefined,
): readonly (Item | string)[] {
  return typeof value === "string" ? [value] : (value ?? []);
}

/** `text?` is short for `{ type: text? }`. */
export function inLongForm<Value extends object>({
  name,
  value,
  place,
}: Entry<Value | string>): Entry<Value | { type: string }> {
  return { name, value: typeof value === "string" ? { type: value } : value, place };
}
