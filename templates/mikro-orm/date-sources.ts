import { Cursor, UnitOfWork, Utils } from "@mikro-orm/core";
import { wrapClassMethod, wrapMethod, type Install } from "./extension";

/**
 * What a Date was read from, where it cannot say as much itself. All generated folders share it,
 * since only the first of them gets to decode a cursor.
 */
const sources: WeakMap<Date, { time: number; source: string | number }> = (Object(Cursor)[
  Symbol.for("entity-codegen.dateSources")
] ??= new WeakMap());

export function remember(date: Date, source: string | number): Date {
  sources.set(date, { time: date.getTime(), source });
  return Object.defineProperty(date, "clone", { value: clone });
}

/** MikroORM calls this where it copies data, as for an upsert. */
function clone(this: Date): Date {
  const [copy, source] = [new Date(this), sourceOf(this)];
  // A zero date has its own `toISOString`.
  Object.defineProperties(copy, Object.getOwnPropertyDescriptors(this));
  return source === undefined ? copy : remember(copy, source);
}

export function sourceOf(date: Date): string | number | undefined {
  const known = sources.get(date);
  return known && Object.is(known.time, date.getTime()) ? known.source : undefined;
}

/** MikroORM puts the parts of a composite key or a cursor into a query without asking their types. */
export const quotedSources: Install = ({ platform }) => {
  wrapClassMethod({ prototype: Cursor }, "encode", encodeSources);
  wrapClassMethod({ prototype: Cursor }, "decode", decodeSources);
  wrapClassMethod(UnitOfWork, "getById", findBySource);
  wrapMethod(platform, "quoteValue", (quote, value: unknown) => quote(stored(value)));
};

const stored = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(stored) : (value instanceof Date && sourceOf(value)) || value;

/** Without its microseconds, a key would find another entity of the same millisecond. */
function findBySource(
  _: unknown,
  find: (...args: unknown[]) => unknown,
  ...[entity, key, schema, isStored]: unknown[]
): unknown {
  return find(entity, isStored ? stored(key) : key, schema, isStored);
}

/** A cursor is JSON. Without its microseconds, the next page would start at another row. */
function encodeSources(_: unknown, encode: (values: unknown) => string, values: unknown): string {
  const spell = (value: unknown): unknown => {
    const source = value instanceof Date ? sourceOf(value) : undefined;
    return source === undefined ? value : { $time: Number(value), source };
  };
  return encode(deeply(values, spell));
}

function decodeSources(_: unknown, decode: (cursor: string) => unknown, cursor: string): unknown {
  return deeply(decode(cursor), (value) => {
    const { $time: time, source } = Object(value);
    const isDate = time !== undefined && /^(string|number)$/.test(typeof source);
    return isDate ? remember(new Date(time ?? NaN), source) : value;
  });
}

function deeply(given: unknown, convert: (value: unknown) => unknown): unknown {
  const value = convert(given);
  if (Array.isArray(value)) return value.map((item) => deeply(item, convert));
  if (!Utils.isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(Object(value)).map(([name, item]) => [name, deeply(item, convert)]),
  );
}

/** A Date that has been through JSON has lost its microseconds, but has not been edited. */
export function isCopy(stored: unknown, current: unknown): boolean {
  if (!(stored instanceof Date && current instanceof Date)) return false;
  return sourceOf(current) === undefined && stored.getTime() === current.getTime();
}
