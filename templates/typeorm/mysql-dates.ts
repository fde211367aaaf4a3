// The driver cuts off microseconds, moves the years before 100, and reads a zero date as one in 1899.
import { sendSources, useCodecs, type Codec } from "./codecs";
import { remember, sourceOf } from "./exact-values";
import { castTypes } from "./mysql-text";

const days: Codec = { read: (raw) => sourceOf(raw) ?? raw };

export function mysqlDates(): void {
  useCodecs(
    ({ type }) =>
      type === "date" ? days : type === "datetime" || type === "timestamp" ? {} : undefined,
    (driver, isRead) => {
      sendSources(driver);
      castTypes(driver, isRead, (field, usual, { timezone, dateStrings, typeCast }) => {
        const isUsers = dateStrings || typeof typeCast === "function";
        if (isUsers || !/^(DATE|DATETIME|TIMESTAMP)$/.test(field.type)) return usual();
        const text = field.string();
        return text === null ? null : parse(text, timezone === "local" ? "" : timezone);
      });
    },
  );
}

/** A date with a zero in it gives an invalid Date, which is written back as it was read. */
function parse(text: string, zone: string): Date {
  const [day, clock] = text.split(" ");
  const date = new Date(/-00/.test(text) ? NaN : `${day}T${clock ?? "00:00"}${zone}`);
  // The local clock skips an hour in spring.
  const isHeld =
    clock && (zone ? !Number.isNaN(+date) : date.toTimeString().startsWith(clock.slice(0, 5)));
  return isHeld && !/\.\d{3}0*[1-9]/.test(text) ? date : remember(date, text);
}
