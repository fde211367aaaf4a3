import type { Codec } from "./codecs";
import { refuse } from "./refuse";

/** Refuses a value that an enum or a check does not list. */
export function oneOf(inner: Codec, values: readonly unknown[]): Codec {
  const check = (value: unknown): unknown =>
    values.includes(value) ? value : refuse(value, `one of ${JSON.stringify(values)}`);
  return { read: (raw) => check(inner.read(asText(raw))) };
}

/** MySQL's driver gives the labels of the binary character set as a Buffer. */
function asText(raw: unknown): unknown {
  return ArrayBuffer.isView(raw) ? String(raw) : raw;
}

const spellings = new WeakMap<Date, { time: number; raw: unknown }>();

/** A Date that goes from one key to another is written as it was read, or the two would differ. */
export function asSpelled(inner: Codec): Codec {
  const spellingOf = (value: unknown): unknown => {
    const known = spellings.get(value as Date);
    return known?.time === Number(value) ? known.raw : undefined;
  };
  return {
    ...inner,
    read(raw) {
      const value = inner.read(raw) as Date;
      if (value !== raw) spellings.set(value, { time: +value, raw });
      return value;
    },
    write: (value, original) => spellingOf(value) ?? inner.write?.(value, original),
  };
}

/** A MySQL set, which the driver gives as its members joined by commas. */
export function setOf(inner: Codec): Codec<unknown[]> {
  const list = arrayOf(inner);
  return {
    ...list,
    read(raw) {
      const text = asText(raw);
      return list.read(typeof text === "string" ? text.split(",").filter(Boolean) : text);
    },
    write: (values) => values.join(","),
    bind: (_, { row }) => row,
  };
}

/** PostgreSQL holds an array to no number of dimensions, and lets any element be null. */
export function arrayOf(inner: Codec, jsonDepth?: number): Codec<unknown[]> {
  const each = (list: unknown, convert: (element: never) => unknown, depth = 1): unknown[] =>
    Array.isArray(list)
      ? list.map((item) => {
          if (Array.isArray(item) && depth < (jsonDepth ?? Infinity))
            return each(item, convert, depth + 1);
          // To JSON, null is a value like any other.
          return item === null && !jsonDepth ? null : convert(item as never);
        })
      : refuse(list, "an array");
  const { read, parse = read, write = same, toJSON = same, fromJSON = read, bind } = inner;
  return {
    read: (raw) => (typeof raw === "string" ? each(parseArray(raw), parse) : each(raw, read)),
    write: (values) => (inner.delimiter ? joined(values, inner.delimiter) : each(values, write)),
    bind: (values, binding) =>
      bind && typeof binding.row !== "string"
        ? each(values, (item) => bind(item, { ...binding, row: write(item) }))
        : binding.row,
    toJSON: (values) => each(values, toJSON),
    fromJSON: (json) => each(json, fromJSON),
  };
}

/** pg would put commas between the elements. */
function joined(item: unknown, delimiter: string): string {
  if (!Array.isArray(item)) return item === null ? "NULL" : JSON.stringify(item);
  return `{${item.map((inner) => joined(inner, delimiter)).join(delimiter)}}`;
}

export function same(value: unknown): unknown {
  return value;
}

/** pg leaves the arrays of enums and of many other types as text: `{gravel,"wet rock"}`. */
function parseArray(text: string): unknown {
  const open: unknown[][] = [[]];
  // The bounds come first where they do not start at 1.
  const list = text.replace(/^\[[^=]*=/, "");
  if (!list.startsWith("{")) refuse(text, "an array");
  // Boxes have commas inside, and semicolons between them.
  const tokens = /^\{+\(/.test(list) ? /[{}]|[^;{}]+/g : /"(?:[^"\\]|\\[^])*"|[{}]|[^,{}]+/g;
  for (const token of list.match(tokens) ?? []) {
    const closed = token === "}" ? open.shift() : undefined;
    if (token === "{") open.unshift([]);
    else if (token.startsWith('"')) open[0]?.push(token.slice(1, -1).replace(/\\([^])/g, "$1"));
    else open[0]?.push(closed ?? (token === "NULL" ? null : token));
  }
  return open[0]?.[0];
}
