const latest = 8.64e15;

const pattern =
  /^(-?\d{4,6})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)? ?(Z|[-+]\d\d(?::?\d\d){0,2})?( BC)?$/;

/**
 * The milliseconds that a date's text can mean. Infinity is the last instant of a Date, and a
 * date with a zero part is NaN, as an invalid Date is.
 */
export function instantsOf(text: string, isUtc: boolean): number[] {
  if (/^-?infinity$/.test(text)) return [text.startsWith("-") ? -latest : latest];
  if (/^-?[\d.]+(e\+\d+)?$/.test(text)) return [instantOfNumber(+text)];
  const parts = pattern.exec(text);
  if (!parts) return [];
  const [year, month, day, hour, minute, second] = parts.slice(1, 7).map((part) => +(part ?? 0));
  if (month === 0 || day === 0) return [NaN];
  const fullYear = parts[8] ? 1 - year : year;
  const [utc, local] = [new Date(0), new Date(2000, 0, 1)];
  utc.setUTCFullYear(fullYear, month - 1, day);
  local.setFullYear(fullYear, month - 1, day);
  const instant = utc.setUTCHours(hour, minute) + second * 1000;
  if (parts[7]) return [instant - offsetOf(parts[7])];
  return isUtc
    ? [instant]
    : [instant, local.setHours(hour, minute, Math.floor(second)) + (second % 1) * 1000];
}

function offsetOf(zone: string) {
  const [hours = 0, minutes = 0, seconds = 0] = zone.match(/\d\d/g)?.map(Number) ?? [];
  return (zone.startsWith("-") ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
}

/** SQLite's `auto` rule for Julian days and seconds. What is beyond the year 5000 is milliseconds. */
function instantOfNumber(number: number) {
  if (number > 0 && number < 5373484.5) return (number - 2440587.5) * 86_400_000;
  return Math.abs(number) < 1e11 ? number * 1000 : number;
}

/** Months, days and microseconds, of PostgreSQL's text or of the object that pg makes of it. */
export function intervalOf(value: any) {
  const parts = typeof value === "string" ? parseInterval(value) : value;
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = parts;
  const fraction = Math.round((parts.milliseconds ?? 0) * 1000 + (seconds % 1) * 1e6);
  const whole = hours * 3600 + minutes * 60 + Math.trunc(seconds);
  return String([
    years * 12 + months,
    days,
    BigInt(whole) * 1_000_000n + BigInt(fraction),
    parts.text,
  ]);
}

function parseInterval(text: string) {
  if (!/\d/.test(text)) return { text };
  const iso = /^P(?:(.+)Y)?(?:([^T]+)M)?(?:(.+)D)?(?:T(?:(.+)H)?(?:(.+)M)?(?:(.+)S)?)?$/.exec(text);
  const units = ["years", "months", "days", "hours", "minutes", "seconds"];
  if (iso) return Object.fromEntries(units.map((unit, at) => [unit, +(iso[at + 1] ?? 0)]));
  const count = (unit: string) => +(new RegExp(`([-+]?\\d+) ${unit}`).exec(text)?.[1] ?? 0);
  const [, sign, ...clock] = /([-+]?)(\d+):(\d+):([\d.]+)/.exec(text) ?? [];
  const [hours, minutes, seconds] = clock.map((part) => +(sign + part));
  return {
    years: count("year"),
    months: count("mon"),
    days: count("day"),
    hours,
    minutes,
    seconds,
  };
}
