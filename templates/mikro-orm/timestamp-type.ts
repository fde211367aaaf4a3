import { DateTimeType, type Platform, type TransformContext } from "@mikro-orm/core";
import { isCopy, quotedSources, remember, sourceOf } from "./date-sources";
import { readEarly } from "./early-types";
import { request, wrapMethod } from "./extension";

/** The last instant that a Date can hold, which stands for PostgreSQL's `infinity`. */
const endOfTime = 8.64e15;

const pattern =
  /^(\d{4,6})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d)(?:\.(\d{1,3})(\d*))?(Z|[+-][\d:]+)?( BC)?$/;

/**
 * A timestamp, also one that MikroORM's own type misreads or cannot write: infinity, a year before
 * 100, microseconds, and MySQL's zero date, which is an invalid Date. Each is written back as it was read.
 */
export class TimestampType extends DateTimeType {
  private readonly keyDigits: number | undefined;

  /** A key must find its row again, so it is given its digits of a second. */
  constructor(options: { keyDigits?: number } = {}) {
    super();
    this.keyDigits = options.keyDigits;
    // Only version 7 has it, for the values of a cursor.
    if ("fromJSON" in this)
      wrapMethod(this, "fromJSON", (parse, value: unknown, ...rest: unknown[]) =>
        value instanceof Date ? value : parse(value, ...rest),
      );
  }

  override get name(): string {
    readEarly(this as never);
    request(this as never, quotedSources);
    return super.name;
  }

  override convertToJSValue(value: unknown, platform: Platform): Date {
    if (typeof value === "number") return new Date(value);
    if (typeof value !== "string") return value as Date;
    if (/^-?infinity$/.test(value))
      return remember(new Date(value.startsWith("-") ? -endOfTime : endOfTime), value);
    const parts = pattern.exec(value);
    if (!parts) return new Date(value);
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts
      .slice(1, 7)
      .map(Number);
    const [fraction = "", finer = "", zone = platform.getTimezone() ?? "local", era] =
      parts.slice(7);

    const date = new Date(2000, 0, 1, 12);
    const [calendar, clock] = [
      [era ? 1 - year : year, month - 1, day],
      [hour, minute, second, Number(fraction.padEnd(3, "0"))],
    ] as const;
    date.setUTCFullYear(...calendar);
    if (month === 0 || date.getUTCDate() !== day) return zeroDate(value);
    if (zone === "local") {
      date.setFullYear(...calendar);
      date.setHours(...clock);
    } else date.setTime(date.setUTCHours(...clock) - offsetOf(zone));
    if (Number.isNaN(date.getTime()))
      throw new RangeError(`${this.label()} is beyond any Date: ${value}`);

    // The clocks may have skipped that hour here, and ISO 8601 spells some years otherwise.
    if ((zone === "local" && date.getHours() !== hour) || era || year > 9999)
      return remember(date, value);
    const digits = finer.replace(/0+$/, "");
    return digits ? remember(date, spell(date, platform).replace(/\.\d{3}/, `$&${digits}`)) : date;
  }

  override convertToDatabaseValue(
    value: Date,
    platform: Platform,
    context?: TransformContext,
  ): string {
    if (!(value instanceof Date)) return value;
    const [time, source] = [value.getTime(), sourceOf(value)];
    if (source !== undefined) return source as string;
    if (Number.isNaN(time)) throw new RangeError(`${this.label()} is an invalid Date.`);
    if (Math.abs(time) === endOfTime) return time < 0 ? "-infinity" : "infinity";
    // The database would round it, and the entity would no longer have its row's key.
    const step = context?.fromQuery ? 1 : 10 ** Math.max(3 - (this.keyDigits ?? 3), 0);
    // A copy in any case, as MikroORM keeps it to see whether the entity's Date has changed.
    const date = new Date(Math.round(time / step) * step);
    const year = date.getUTCFullYear();
    return year < 1 || year > 9999 ? spell(date, platform) : (date as never);
  }

  override compareValues(a: unknown, b: unknown): boolean {
    const dates = [a, b].map((value) => this.convertToJSValue(value, this.platform!));
    const [first, second] = dates.map((at) =>
      at instanceof Date ? (sourceOf(at) ?? at.getTime()) : at,
    );
    return first === second || (this.keyDigits === undefined && isCopy(dates[0], dates[1]));
  }

  override ensureComparable(): boolean {
    return true;
  }

  private label(): string {
    return `${this.meta?.className}.${this.prop?.name}`;
  }
}

/** MikroORM asks a Date in a unique key for its ISO text, which would throw. */
function zeroDate(text: string): Date {
  return Object.defineProperty(remember(new Date(NaN), text), "toISOString", { value: () => text });
}

function offsetOf(zone: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = zone.match(/\d\d/g)?.map(Number) ?? [];
  return (zone.startsWith("-") ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
}

/** As MikroORM would write it, but with the years that ISO 8601 gives a sign as PostgreSQL has them. */
function spell(date: Date, platform: Platform): string {
  const text = String(platform.escape(date)).slice(1, -1);
  const [, digits, rest] = /^([+-]\d{6}|0000)(-.*)/.exec(text) ?? [];
  if (digits === undefined) return text;
  const year = Number(digits);
  return year > 0 ? year + rest! : `${String(1 - year).padStart(4, "0")}${rest} BC`;
}
