import { dialect } from "./dialect";
import { refuse } from "./refuse";

const timestampText =
  /^(\d{4}-\d\d-\d\d|[+-]\d{6}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Also for a Date from another realm, as in Jest. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

function isRealDay(day: string): boolean {
  return new Date(`${day}T00:00Z`).toJSON()?.startsWith(day) === true;
}

export function readTimestamp(raw: unknown): Date {
  if (isDate(raw) && !Number.isNaN(raw.getTime())) return raw;
  const [, day = "", time = "00:00", seconds = "", zone] = timestampText.exec(String(raw)) ?? [];
  // Text with no zone is UTC in SQLite, and local time to the other drivers.
  const offset = zone?.replace(
    /^(...):?(..)?$/,
    (_, hours, minutes = "00") => `${hours}:${minutes}`,
  );
  const date = new Date(`${day}T${time}${seconds}${offset ?? (dialect === "sqlite" ? "Z" : "")}`);
  return isRealDay(day) && !Number.isNaN(date.getTime()) ? date : refuse(raw, "a timestamp");
}

export function writeTimestamp(value: Date): Date | string {
  return dialect === "sqlite"
    ? value
        .toISOString()
        .replace("T", " ")
        .replace(/(\.000)?Z/, "")
    : value;
}

/** Drivers give a day as its midnight: in local time, or in UTC if they are set to. */
export function readDate(raw: unknown): string {
  if (isDate(raw) && !Number.isNaN(raw.getTime())) {
    const day = new Date(raw);
    if (raw.getTime() % 86_400_000 !== 0)
      day.setUTCFullYear(raw.getFullYear(), raw.getMonth(), raw.getDate());
    const text = day.toISOString().replace(/T.*/, "");
    const isMidnight = raw.getTime() % 86_400_000 === 0 || +new Date(`${text}T00:00`) === +raw;
    return isMidnight ? text : refuse(raw, "a date with no time of day");
  }
  const day = String(raw).replace(/[T ]00:00(:00(\.0+)?)?Z?$/, "");
  return /^\d{4}-\d\d-\d\d$/.test(day) && isRealDay(day)
    ? day
    : refuse(raw, "a date as YYYY-MM-DD");
}

export function writeDate(value: string): Date | string {
  return dialect === "sqlite" ? value : new Date(`${value}T00:00${dialect === "mssql" ? "Z" : ""}`);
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
