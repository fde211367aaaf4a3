// SQLite keeps a date as any text or number. TypeORM reads one form of text, and writes only that.
import type { ValueTransformer } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { refuse, sendSources, useCodecs, type Codec } from "./codecs";
import { isDate, remember, sourceOf } from "./exact-values";
import { patch } from "./internals";
import type { Column } from "./marks";
import { findWholeSeconds } from "./sqlite-seconds";

/** The milliseconds in each unit that dates are counted in, and the count in 1970. */
const units = {
  seconds: [1000, 0],
  milliseconds: [1, 0],
  julianDays: [86_400_000, 2_440_587.5],
} as const;
type Unit = keyof typeof units;

const declaredUnits = new WeakMap<object, Unit>();
const storedUnits = new WeakMap<object, Unit>();

/** For a column whose dates are numbers. */
export function countedIn(unit: Unit): ValueTransformer {
  const transformer: ValueTransformer = {
    from: (value: unknown) => value,
    to: (value: unknown) =>
      isDate(value) ? (countedSource(value) ?? countOf(value, unit)) : value,
  };
  declaredUnits.set(transformer, unit);
  return transformer;
}

export function sqliteDates(): void {
  useCodecs(codecOf, (driver, isRead) => {
    sendSources(driver);
    findWholeSeconds(driver, isRead);
  });

  // A date that was a number stays one.
  patch(Subject.prototype, "createValueSetAndPopChangeMap", (subject, proceed) => {
    for (const change of subject.changeMaps) {
      const unit = storedUnits.get(subject.databaseEntity?.[change.column?.propertyName ?? ""]);
      const isSpelled = change.column && isKey(change.column) ? sourceOf : countedSource;
      if (unit && isDate(change.value) && isSpelled(change.value) === undefined)
        change.value = remember(new Date(change.value), countOf(change.value, unit));
    }
    return proceed();
  });
}

function codecOf(column: Column): Codec | undefined {
  if (column.type === "time") return { read: (raw) => raw };
  if (column.type !== "datetime") return undefined;
  const declared = [column.transformer ?? []]
    .flat()
    .map((it) => declaredUnits.get(it))
    .find(Boolean);
  const key = isKey(column);
  return {
    read(raw) {
      if (isDate(raw)) return raw;
      const stored = /^-?[\d.]+$/.test(String(raw)) ? Number(raw) : String(raw);
      const date = typeof stored === "number" ? fromCount(stored, declared) : fromText(stored);
      if (Number.isNaN(+date)) refuse(column, `${JSON.stringify(stored)}, which is no date`);
      // Only its own spelling finds it again.
      return key || (typeof stored === "string" && stored !== textOf(date))
        ? remember(date, stored)
        : date;
    },
    write(value) {
      const source = sourceOf(value);
      if (source !== undefined) return source;
      const date = typeof value === "string" && !declared ? fromText(value) : value;
      if (!isDate(date)) return value;
      return Number.isNaN(+date) ? refuse(column, "an invalid Date") : textOf(date);
    },
  };
}

function isKey(column: Column): boolean {
  const { uniques, indices } = column.entityMetadata;
  const keys = [...uniques, ...indices.filter(({ isUnique }) => isUnique)];
  return (
    column.isPrimary || !!column.referencedColumn || keys.some((it) => it.columns.includes(column))
  );
}

/** Julian days end where seconds begin, as in SQLite's `auto`. Beyond the year 5000 are milliseconds. */
function fromCount(count: number, declared: Unit | undefined): Date {
  const isDays = count > 0 && count < 5_373_484.5;
  const unit =
    declared ?? (isDays ? "julianDays" : Math.abs(count) < 1e11 ? "seconds" : "milliseconds");
  const date = new Date(Math.round((count - units[unit][1]) * units[unit][0]));
  storedUnits.set(date, unit);
  return date;
}

function countedSource(date: Date): number | undefined {
  const source = sourceOf(date);
  return typeof source === "number" ? source : undefined;
}

function countOf(date: Date, unit: Unit): number {
  return +date / units[unit][0] + units[unit][1];
}

/** Text with no zone is UTC. */
function fromText(text: string): Date {
  const [, day, clock = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(Z|[+-]\d\d:?\d\d|[+-]\d\d)?)?$/.exec(text) ?? [];
  return new Date(day ? `${day}T${clock}${zone.length === 3 ? `${zone}:00` : zone}` : text);
}

function textOf(date: Date): string {
  return date.toISOString().replace("T", " ").replace("Z", "");
}
