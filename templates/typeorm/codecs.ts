// A transformer sees a value only after TypeORM has converted it. A codec takes that step's place.
import type { ObjectLiteral } from "typeorm";
import type { Driver } from "./engines";
import { fromStored, sourceOf, toStored } from "./exact-values";
import { patch } from "./internals";
import { forEachMarked, type Column } from "./marks";

export interface Codec {
  /** It is given no null, but may be given its own result. */
  readonly read?: (raw: unknown) => unknown;
  readonly write?: (value: unknown) => unknown;
}

/** `setUp` runs once for each driver. `isRead` says if a statement names a table with a codec. */
export function useCodecs(
  codecOf: (column: Column) => Codec | undefined,
  setUp?: (driver: Driver, isRead: (sql: string) => boolean) => void,
): void {
  const codecs = new WeakMap<Column, Codec>();
  const tables = new WeakMap<Driver, Set<string>>();
  const install = (driver: Driver): Set<string> => {
    const names = new Set<string>();
    tables.set(driver, names);
    patch(driver, "prepareHydratedValue", (_, proceed, raw: unknown, column: Column) => {
      const read = codecs.get(column)?.read;
      return read && raw !== null && raw !== undefined ? fromStored(column, read(raw)) : proceed();
    });
    patch(driver, "preparePersistentValue", (_, proceed, value: unknown, column: Column) => {
      const write = codecs.get(column)?.write;
      return write && value !== undefined ? write(toStored(column, value)) : proceed();
    });
    const quoted = driver.escape("") === "``" ? /(`[^`]*`)+/g : /("[^"]*")+/g;
    setUp?.(driver, (sql) => sql.match(quoted)?.some((name) => names.has(name)) ?? false);
    return names;
  };
  forEachMarked(({ columns, tableName, connection: { driver } }) => {
    for (const column of columns) {
      const codec = codecOf(column);
      if (!codec) continue;
      codecs.set(column, codec);
      (tables.get(driver) ?? install(driver)).add(driver.escape(tableName));
    }
  });
}

/** Across an array of any dimensions, without its nulls. */
export function deeply(convert: (value: unknown) => unknown): (value: unknown) => unknown {
  const across = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(across) : value === null ? null : convert(value);
  return across;
}

/** Sends a Date as what it was read from, also in a condition. */
export function sendSources(driver: Driver, spell = (value: unknown): unknown => value): void {
  const send = deeply((value) => spell(sourceOf(value) ?? value));
  patch(
    driver,
    "escapeQueryWithParameters",
    (_, proceed, sql: string, named?: ObjectLiteral, native?: unknown) => {
      const entries = Object.entries(named ?? {}).map(([name, value]) => [name, send(value)]);
      return proceed(sql, Object.fromEntries(entries), native);
    },
  );
}

/** Calls `use` once for each connection of the driver's pools. */
export function forEachConnection<Connection extends object>(
  driver: Driver,
  use: (connection: Connection) => void,
): void {
  const seen = new WeakSet<Connection>();
  for (const name of ["obtainMasterConnection", "obtainSlaveConnection"]) {
    patch(driver, name, async (_, proceed: () => Promise<unknown>) => {
      const obtained = await proceed();
      const connection = [obtained].flat()[0] as Connection;
      if (!seen.has(connection)) use(connection);
      seen.add(connection);
      return obtained;
    });
  }
}

export function refuse({ entityMetadata, propertyName }: Column, what: string): never {
  throw new RangeError(`${entityMetadata.name}.${propertyName} cannot hold ${what}.`);
}
