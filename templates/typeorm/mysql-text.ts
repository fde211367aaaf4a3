// The text that MySQL sends, where the driver's value says less.
import { forEachConnection } from "./codecs";
import type { Driver } from "./engines";
import { patch } from "./internals";

export interface Field {
  readonly type: string;
  readonly extendedFormat?: string;
  string(encoding?: string): string | null;
}

export interface Settings {
  readonly timezone: string;
  readonly dateStrings?: unknown;
  readonly typeCast?: unknown;
}

/** `cast` reads each value of the statements that `isRead` picks. `usual` reads it as before. */
export function castTypes(
  driver: Driver,
  isRead: (sql: string) => boolean,
  cast: (field: Field, usual: () => unknown, settings: Settings) => unknown,
): void {
  forEachConnection(driver, (connection: { config: Settings }) => {
    patch(connection, "query", ({ config }, proceed, query: unknown, ...rest: unknown[]) => {
      const options = typeof query === "string" ? { sql: query } : Object(query);
      if (options.emit || !isRead(String(options.sql))) return proceed();
      const before = options.typeCast ?? config.typeCast;
      const typeCast = (field: Field, next: () => unknown): unknown =>
        cast(field, () => (typeof before === "function" ? before(field, next) : next()), config);
      return proceed({ ...options, typeCast }, ...rest);
    });
  });
}
