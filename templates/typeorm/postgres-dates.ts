// A Date holds neither microseconds nor infinity, and TypeORM writes a year in four digits.
import { SelectQueryBuilder } from "typeorm";
import { deeply, sendSources, useCodecs, type Codec } from "./codecs";
import { fromIso, isDate, remember, sourceOf } from "./exact-values";
import { patch } from "./internals";
import { isMarked } from "./marks";
import { elementsOf, parseArray, watchTypes } from "./postgres-text";

/** The last instant of a Date stands for `infinity`. */
const endOfTime = 8.64e15;

// date, timestamp and timestamptz, and their arrays.
const oids = [1082, 1114, 1184, 1182, 1115, 1185];

const infinity = (sign: number): string => (sign < 0 ? "-infinity" : "infinity");

const timestamps: Codec = {
  read: deeply((raw) => {
    if (typeof raw === "number")
      return remember(new Date(Math.sign(raw) * endOfTime), infinity(raw));
    return typeof raw === "string" ? new Date(raw) : raw;
  }),
  write: deeply((given) => {
    // A column without a zone would ignore that of an instant from JSON.
    const value = fromIso(given);
    return isDate(value) && Math.abs(+value) === endOfTime ? infinity(+value) : value;
  }),
};

const days: Codec = {
  read: (raw) => (typeof raw === "number" ? infinity(raw) : (sourceOf(raw) ?? raw)),
};

export function postgresDates(): void {
  useCodecs(
    ({ type, isArray }) => {
      if (type === "date") return isArray ? timestamps : days;
      return type === "timestamp" || type === "timestamptz" ? timestamps : undefined;
    },
    (driver, isRead) => {
      sendSources(driver, withWholeOffset);
      watchTypes(driver, isRead, oids, (value, text) => {
        const texts = Array.isArray(value) ? elementsOf(parseArray(text)) : [text];
        for (const [at, date] of elementsOf(value).entries()) {
          if (date === null && texts[at] !== null)
            throw new RangeError(`pg cannot read the date ${texts[at]}. Set DateStyle to ISO.`);
          if (isDate(date)) keep(date, String(texts[at]));
        }
      });
    },
  );
  // pg gives infinity as a number, and TypeORM pastes the keys of a page as they are if all are numbers.
  patch(SelectQueryBuilder.prototype, "loadRawResults", ({ expressionMap: map }, proceed) => {
    if (map.mainAlias?.hasMetadata && isMarked(map.mainAlias.metadata))
      map.extraAppendedAndWhereCondition = map.extraAppendedAndWhereCondition.replace(
        /(?<= IN \()(-?Infinity(, )?)+(?=\)$)/,
        (keys) => keys.replace(/-?Infinity/g, "'$&'"),
      );
    return proceed();
  });
}

/** Before standard time a zone's offset has seconds, which pg leaves out. */
function withWholeOffset(value: unknown): unknown {
  if (!isDate(value) || Number.isNaN(+value) || value.getSeconds() === value.getUTCSeconds())
    return value;
  const wall = new Date(value);
  wall.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  wall.setUTCHours(value.getHours(), value.getMinutes(), value.getSeconds());
  const offset =
    (+wall < +value ? "-" : "+") + new Date(Math.abs(+wall - +value)).toISOString().slice(11, 19);
  const year = value.getFullYear();
  const digits = String(year > 0 ? year : 1 - year).padStart(4, "0");
  return `${digits}${wall.toISOString().slice(-20, -1)}${offset}${year > 0 ? "" : " BC"}`;
}

/** As pg does, this writes local time with its offset, which suits a column with or without a zone. */
function keep(date: Date, text: string): void {
  const [, clock, fraction = "", zone] = / (\d\d:\d\d):\d\d(\.\d+)?([+-])?/.exec(text) ?? [];
  if (!clock) return void remember(date, text);
  // The local clock skips an hour in spring.
  const isSkipped = !zone && !date.toTimeString().startsWith(clock);
  if (fraction.length <= 4 && !isSkipped) return;
  const wall = zone
    ? +date - date.getTimezoneOffset() * 60_000
    : Date.parse(`${text.replace(" ", "T")}Z`);
  const minutes = Math.round((wall - +date) / 60_000);
  if (Number.isNaN(minutes) || text.endsWith("BC")) return void remember(date, text);
  const local = new Date(+date + minutes * 60_000).toISOString().replace(/^\+0*|\..*/g, "");
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  remember(
    date,
    zone
      ? `${local}${fraction}${minutes < 0 ? "-" : "+"}${offset}`
      : `${text}${minutes < 0 ? "-" : "+"}${offset}`,
  );
}
