import type { Codec } from "./codecs";
import { refuse } from "./refuse";

/** Refuses a value that an enum or a check does not list. */
export function oneOf(inner: Codec, values: readonly unknown[]): Codec {
  const check = (value: unknown): unknown =>
    values.includes(value) ? value : refuse(value, `one of ${JSON.stringify(values)}`);
  return { read: (raw) => check(inner.read(raw)) };
}

/** A MySQL set, which the driver gives as its members joined by commas. */
export function setOf(inner: Codec): Codec<unknown[]> {
  const list = arrayOf(inner);
  return {
    ...list,
    read: (raw) => list.read(typeof raw === "string" ? raw.split(",").filter(Boolean) : raw),
    write: (values) => values.join(","),
  };
}

export function arrayOf(inner: Codec): Codec<unknown[]> {
  const each = (value: unknown, convert: (element: unknown) => unknown): unknown[] =>
    Array.isArray(value) ? value.map(convert) : refuse(value, "an array");
  return {
    read: (raw) =>
      each(typeof raw === "string" ? parseArray(raw) : raw, (element) => inner.read(element)),
    write: (values) => each(values, (element) => (inner.write ? inner.write(element) : element)),
    toJSON: (values) => each(values, (element) => (inner.toJSON ? inner.toJSON(element) : element)),
    fromJSON: (json) => each(json, (element) => (inner.fromJSON ?? inner.read)(element)),
  };
}

/** pg leaves the arrays of enums and of many other types as text: `{gravel,"wet rock"}`. */
function parseArray(text: string): unknown {
  const open: unknown[][] = [[]];
  if (!text.startsWith("{")) refuse(text, "an array");
  for (const token of text.match(/"(?:[^"\\]|\\[^])*"|[{}]|[^,{}]+/g) ?? []) {
    const closed = token === "}" ? open.shift() : undefined;
    if (token === "{") open.unshift([]);
    else if (token.startsWith('"')) open[0]?.push(token.slice(1, -1).replace(/\\([^])/g, "$1"));
    else open[0]?.push(closed ?? (token === "NULL" ? null : token));
  }
  return open[0]?.[0];
}
