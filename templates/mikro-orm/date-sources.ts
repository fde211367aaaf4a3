import { wrapMethod, type Install } from "./extension";

/** What a Date was read from, where it cannot say as much itself. */
const sources = new WeakMap<Date, { time: number; source: string | number }>();

export function remember(date: Date, source: string | number): Date {
  sources.set(date, { time: date.getTime(), source });
  return date;
}

export function sourceOf(date: Date): string | number | undefined {
  const known = sources.get(date);
  return known && Object.is(known.time, date.getTime()) ? known.source : undefined;
}

/** MikroORM puts the parts of a composite key into a query without asking their types. */
export const quotedSources: Install = ({ platform }) => {
  const stored = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(stored) : (value instanceof Date && sourceOf(value)) || value;
  wrapMethod(platform, "quoteValue", (quote, value: unknown) => quote(stored(value)));
};
