import { dialect } from "./dialect";
import { refuse } from "./refuse";

const timestampText =
  /^([+-]?\d{4,6})-(\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d){0,2})?)?( BC)?$/;

/** The last instant that a Date can hold, which stands for PostgreSQL's `infinity`. */
const endOfTime = 8.64e15;

/** MySQL's date that is none. It reads as an invalid Date. */
export const zeroDate = "0000-00-00";

/** SQLite: the milliseconds in each unit that dates are counted in, and the count in 1970. */
const epochs = {
  seconds: [1000, 0],
  milliseconds: [1, 0],
  julianDays: [86_400_000, 2_440_587.5],
} as const;
export type Epoch = keyof typeof epochs;

/** Also for a Date from another realm, as in Jest. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

function isZero(raw: unknown): boolean {
  const isInvalid = isDate(raw) && Number.isNaN(raw.getTime());
  return dialect === "mysql" && (isInvalid || /^\d{4}-(00|\d\d-00)/.test(String(raw)));
}

/** Julian days end where seconds begin, as in SQLite's `auto`. Beyond the year 5000 are milliseconds. */
function epochOf(count: number): Epoch {
  return count > 0 && count < 5_373_484.5
    ? "julianDays"
    : Math.abs(count) < 1e11
      ? "seconds"
      : "milliseconds";
}

/** What a Date was read from, where that says more. A copy of a key needs it, too. */
const sources = new WeakMap<Date, { time: number; text: string }>();

export function sourceOf(value: Date): string | undefined {
  const source = sources.get(value);
  return source && Object.is(source.time, +value) ? source.text : undefined;
}

export function readTimestamp(raw: unknown, epoch?: Epoch): Date {
  const text = isDate(raw) ? "" : String(raw);
  if (/^-?infinity$/i.test(text)) return new Date(text.startsWith("-") ? -endOfTime : endOfTime);
  const [unit, start] = epochs[epoch ?? epochOf(Number(text))];
  const date = isDate(raw)
    ? raw
    : isCount(raw)
      ? new Date(Math.round((Number(raw) - start) * unit))
      : parseTimestamp(text);
  if (isZero(raw)) sources.set(date, { time: NaN, text: text || `${zeroDate} 00:00:00` });
  else if (Number.isNaN(+date)) refuse(raw, "a timestamp");
  else if (/:\d\d\.\d{3}0*[1-9]/.test(text) || isSkipped(text, date))
    sources.set(date, { time: +date, text });
  return date;
}

/** Whether the text has a local time that the clocks here skip in spring. */
function isSkipped(text: string, date: Date): boolean {
  const [, , , time, , zone] = timestampText.exec(text) ?? [];
  return dialect !== "sqlite" && !!time && !zone && !date.toTimeString().startsWith(time);
}

function isCount(raw: unknown): boolean {
  return dialect === "sqlite" && (typeof raw === "number" || typeof raw === "bigint");
}

function parseTimestamp(text: string): Date {
  const [, digits, monthDay, time = "00:00", seconds = "", zone, era] =
    timestampText.exec(text) ?? [];
  const year = era ? 1 - Number(digits) : Number(digits);
  const day = `${year < 0 ? "-" : "+"}${String(Math.abs(year)).padStart(6, "0")}-${monthDay}`;
  if (new Date(`${day}T00:00Z`).getUTCDate() !== Number(monthDay?.slice(3))) return new Date(NaN);
  // Text with no zone is UTC in SQLite, and local time to the other drivers.
  const date = new Date(`${day}T${time}${seconds}${zone || dialect === "sqlite" ? "Z" : ""}`);
  const [hours = 0, minutes = 0, rest = 0] = zone?.match(/\d\d/g)?.map(Number) ?? [];
  return new Date(
    +date + (zone?.startsWith("-") ? 1000 : -1000) * (hours * 3600 + minutes * 60 + rest),
  );
}

/** The text of a Date that stands for no instant. */
export function specialText(value: Date): string | undefined {
  if (dialect === "postgres" && Math.abs(+value) === endOfTime)
    return +value < 0 ? "-infinity" : "infinity";
  return Number.isNaN(+value) ? (sourceOf(value) ?? refuse(value, "a valid Date")) : undefined;
}

/** A value that was read as a count stays one, in the same unit. */
export function writeTimestamp(
  value: Date,
  original?: unknown,
  epoch?: Epoch,
): Date | string | number {
  const counted = epoch ?? (isCount(original) ? epochOf(Number(original)) : undefined);
  const text = specialText(value) ?? (counted ? undefined : exactText(value));
  if (text !== undefined || dialect !== "sqlite") return text ?? value;
  if (counted) return +value / epochs[counted][0] + epochs[counted][1];
  // SQLite's functions take a year before 0 with four digits.
  return value
    .toISOString()
    .replace(/^-00/, "-")
    .replace("T", " ")
    .replace(/(\.000)?Z/, "");
}

/** With the digits beyond milliseconds. */
function exactText(value: Date): string | undefined {
  const source = sourceOf(value);
  const isZoned = source !== undefined && dialect === "postgres" && !isSkipped(source, value);
  return isZoned ? localText(value) : source;
}

function localOffset(value: Date): number {
  const local = new Date(0);
  local.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  local.setUTCHours(value.getHours(), value.getMinutes(), value.getSeconds());
  return +local + value.getMilliseconds() - +value;
}

/** Local time with its offset, as pg writes it, which suits a column with or without a zone. */
function localText(value: Date): string {
  const offset = localOffset(value);
  const [local, zone] = [new Date(+value + offset), new Date(Math.abs(offset))];
  const year = local.getUTCFullYear();
  const fraction = /\.\d+/.exec(sourceOf(value) ?? local.toISOString())?.[0];
  const time = `${yearText(year)}${local.toISOString().slice(-20, -5)}${fraction}`;
  return `${time}${offset < 0 ? "-" : "+"}${zone.toISOString().slice(11, 19)}${year > 0 ? "" : " BC"}`;
}

function yearText(year: number): string {
  return String(year > 0 ? year : 1 - year).padStart(4, "0");
}

/** pg drops the seconds of an offset, which zones had before standard time. */
export function bindTimestamp(value: Date, row: unknown): unknown {
  const isShifted = dialect === "postgres" && isDate(row) && localOffset(value) % 60_000;
  return specialText(value) ?? (isShifted ? localText(value) : row);
}

/** mysql2 gives the zero date as this day, unless it is set to give text. */
export function looksLikeZeroDate(raw: unknown): boolean {
  return dialect === "mysql" && isDate(raw) && dayOf(raw) === "1899-11-30";
}

export function readDate(raw: unknown): string {
  if (looksLikeZeroDate(raw)) refuse(raw, `a date that cannot be ${zeroDate} (set dateStrings)`);
  if (isDate(raw)) return dayOf(raw) ?? refuse(raw, "a date with no time of day");
  if (/^-?infinity$/i.test(String(raw))) return String(raw).toLowerCase();
  const day = String(raw).replace(/[T ]00:00(:00(\.0+)?)?Z?$/, "");
  const isDay = /^\d{4,}-\d\d-\d\d( BC)?$/.test(day) && (dialect === "mysql" || isRealDay(day));
  // SQLite keeps any text in a column of dates, such as one with a time of day.
  if (!isDay && dialect === "sqlite" && !Number.isNaN(+parseTimestamp(day))) return day;
  return isDay ? day : refuse(raw, "a date as YYYY-MM-DD");
}

function isRealDay(day: string): boolean {
  // A Date ends long before PostgreSQL's calendar does.
  return day.indexOf("-") > 5 || !Number.isNaN(+parseTimestamp(day));
}

/** Drivers give a day as its midnight: in local time, or in UTC if they are set to. */
function dayOf(date: Date): string | undefined {
  const day = new Date(date);
  if (+date % 86_400_000 !== 0) {
    if (new Date(date).setHours(0, 0, 0, 0) !== +date) return undefined;
    day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  }
  const year = day.getUTCFullYear();
  return `${yearText(year)}${day.toISOString().slice(-20, -14)}${year > 0 ? "" : " BC"}`;
}

export function writeDate(value: string): Date | string {
  const date = new Date(`${value}T00:00${dialect === "mssql" ? "Z" : ""}`);
  return dialect === "sqlite" || dayOf(date) !== value ? value : date;
}

/** tedious gives a time of day as a Date in 1970, with what is finer than milliseconds apart. */
export function readTime(raw: unknown): string {
  if (!isDate(raw)) return typeof raw === "string" ? raw : refuse(raw, "a time");
  const { nanosecondsDelta = 0 } = raw as { nanosecondsDelta?: number };
  const text = raw.toISOString().slice(11, 23) + nanosecondsDelta.toFixed(7).slice(5);
  return text.replace(/\.?0+$/, "");
}

export function writeTime(value: string): Date | string {
  if (dialect !== "mssql") return value;
  const finer = Number(`0.000${value.slice(12)}`);
  // tedious gives it under the first name, and takes it under the second.
  return Object.defineProperties(new Date(`1970-01-01T${value}Z`), {
    nanosecondsDelta: { value: finer },
    nanosecondDelta: { value: finer },
  });
}

/** pg and oracledb give an object of parts, which becomes an ISO 8601 duration. */
export function readInterval(raw: unknown): string {
  if (typeof raw !== "object") return typeof raw === "string" ? raw : refuse(raw, "an interval");
  const parts: Record<string, number | undefined> = { ...raw };
  const {
    years,
    months,
    days,
    hours,
    minutes,
    seconds = 0,
    milliseconds = 0,
    fseconds = 0,
  } = parts;
  const exactSeconds = (seconds + milliseconds / 1e3 + fseconds / 1e9)
    .toFixed(9)
    .replace(/\.?0+$/, "");
  const unit = (amount: number | string | undefined, letter: string): string =>
    Number(amount) ? `${amount}${letter}` : "";
  const date = unit(years, "Y") + unit(months, "M") + unit(days, "D");
  const time = unit(hours, "H") + unit(minutes, "M") + unit(exactSeconds, "S");
  const text = `P${date}${time || !date ? `T${time || "0S"}` : ""}`;
  // PostgreSQL signs each part, and Oracle only the whole.
  return dialect === "oracle" && text.includes("-") ? `-${text.replace(/-/g, "")}` : text;
}
