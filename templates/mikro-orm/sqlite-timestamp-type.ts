import { Type } from "@mikro-orm/core";
import { quotedSources, remember, sourceOf } from "./date-sources";
import { request } from "./extension";

/** The milliseconds in each unit that times are counted in, and the count at the start of 1970. */
const units = {
  seconds: [1000, 0],
  milliseconds: [1, 0],
  julianDays: [86_400_000, 2_440_587.5],
} as const;

interface Options {
  /** What the column counts, if it holds numbers. */
  unit?: keyof typeof units;
  /** A key must find its row again, so it is written as it was read. */
  isKey?: boolean;
}

/**
 * A time in SQLite, stored as text in UTC like CURRENT_TIMESTAMP, or as a count. MikroORM's own type
 * stores milliseconds, and at the next flush rewrites each row that it has loaded with text.
 */
export class SqliteTimestampType extends Type<unknown, unknown> {
  private readonly options: Options;

  constructor(options: Options = {}) {
    super();
    this.options = options;
  }

  override get name(): string {
    request(this, quotedSources);
    return super.name;
  }

  override convertToJSValue(given: unknown): unknown {
    // A count in a default may be text, which the column then makes a number of.
    const value = typeof given === "string" && /^-?[\d.]+$/.test(given) ? Number(given) : given;
    if (typeof value !== "number" && typeof value !== "string") return value;
    const date = typeof value === "number" ? this.fromCount(value) : fromText(value);
    // Only its own spelling finds it again.
    const isSpelled = this.options.isKey ?? (typeof value === "string" && !this.options.unit);
    if (!Number.isNaN(date.getTime())) return isSpelled ? remember(date, value) : date;
    throw new RangeError(`${this.label()} holds ${JSON.stringify(value)}, which is no time.`);
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (!(value instanceof Date)) return value;
    if (Number.isNaN(value.getTime())) throw new RangeError(`${this.label()} is an invalid Date.`);
    const { unit, isKey } = this.options;
    const source = sourceOf(value);
    if (source !== undefined && (isKey ?? (!unit && typeof source === "string"))) return source;
    if (unit) return value.getTime() / units[unit][0] + units[unit][1];
    return value
      .toISOString()
      .replace("T", " ")
      .replace(/(\.000)?Z$/, "");
  }

  override getColumnType(): string {
    return "datetime";
  }

  override compareAsType(): string {
    return "string";
  }

  /** A row has a time in any spelling, and a relation remembers its key as a Date. */
  override compareValues(a: unknown, b: unknown): boolean {
    const dates = [a, b].map((at) => this.convertToJSValue(at));
    // Elsewhere than in a key, another spelling is no change.
    if (!this.options.isKey && dates.every((at) => at instanceof Date))
      return Number(dates[0]) === Number(dates[1]);
    const [first, second] = dates.map((at) => this.convertToDatabaseValue(at));
    return first === second;
  }

  /** Julian days end where seconds begin, as in SQLite's `auto`. Beyond the year 5000 are milliseconds. */
  private fromCount(count: number): Date {
    const isDays = count > 0 && count < 5_373_484.5;
    const guess = isDays ? "julianDays" : Math.abs(count) < 1e11 ? "seconds" : "milliseconds";
    const [length, start] = units[this.options.unit ?? guess];
    return new Date(Math.round((count - start) * length));
  }

  private label(): string {
    return `${this.meta?.className}.${this.prop?.name}`;
  }
}

function fromText(text: string): Date {
  const [, day, time = "00:00", zone = "Z"] =
    /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[ T](\d\d:[\d:.]+))? ?(Z|[+-]\d\d(?::?\d\d)?)?$/.exec(
      text,
    ) ?? [];
  // Other text is a time only if it says its zone, as that of `Date.toString` does.
  if (day === undefined) return new Date(/\b(GMT|UTC)\b/.test(text) ? text : NaN);
  return new Date(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
}
