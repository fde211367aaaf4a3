import type { ValueType } from "../../mapping/values";
import type { DialectName } from "../../schema/types";

/** Kysely converts nothing, so this says what each driver stores correctly beside what it gives. */
export interface KyselyProfile {
  readonly dates: readonly ValueType[];
  /** A point or a circle cannot be written as it is read. */
  readonly shapes: ValueType;
  /** Whether the driver turns a value into JSON. */
  readonly writesJson?: true;
}

const usual: KyselyProfile = { dates: ["Date", "string"], shapes: "string" };

export const profiles: Readonly<Record<DialectName, KyselyProfile>> = {
  postgres: { ...usual, writesJson: true },
  mysql: { ...usual, shapes: "Buffer" },
  // better-sqlite3 refuses a Date.
  sqlite: { ...usual, dates: [] },
  mssql: usual,
  // Oracle reads text by the session's format.
  oracle: { ...usual, dates: ["Date"] },
};
