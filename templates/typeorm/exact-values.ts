// Values as the database has them, which is finer than TypeORM compares them.
import type { Column } from "./marks";

const sources = new WeakMap<Date, { time: number; stored: string | number }>();

/** Also for a Date from another realm, as in Jest. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

/** Lets a Date stand for what it cannot hold, such as microseconds, until it is changed. */
export function remember(date: Date, stored: string | number): Date {
  sources.set(date, { time: +date, stored });
  return date;
}

export function sourceOf(value: unknown): string | number | undefined {
  const source = sources.get(value as Date);
  return source && Object.is(source.time, Number(value)) ? source.stored : undefined;
}

/** The Date for what JSON has made of one. Any other value stays. */
export function fromIso(value: unknown): unknown {
  const isIso = typeof value === "string" && /^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/.test(value);
  return isIso ? new Date(value) : value;
}

/** The same text for the same value. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (isDate(value)) return `@${sourceOf(value) ?? +value}`;
  if (isBytes(value)) return `<${value.join()}>`;
  if (Array.isArray(value)) return `[${value.map(textOf)}]`;
  const { toJSON, toString }: { toJSON?: unknown; toString?: unknown } = value;
  const own = [toJSON, toString].map((show) => typeof show === "function" && show.call(value));
  return `{${textOf(own)}${Object.entries(value).map(textOf).sort()}}`;
}

/** A field's value after the column's transformers. */
export function toStored({ transformer = [] }: Column, value: unknown): unknown {
  return [transformer].flat().reduce((result, step) => step.to(result), value);
}

export function fromStored({ transformer = [] }: Column, value: unknown): unknown {
  return [transformer].flat().reduceRight((result, step) => step.from(result), value);
}

export function isSame(column: Column, one: unknown, other: unknown): boolean {
  if (one === other) return true;
  const [a, b] = [toStored(column, one), toStored(column, other)];
  if (!isBytes(a) || !isBytes(b)) return textOf(a) === textOf(b);
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value);
}
