// MikroORM writes a timestamp of SQLite's as a number. Version 6 reads its text as local time.
// Needed for MikroORM 6 and 7. Only 6: reading.
import type { TypeKind } from "../../../schema/types";
import type { EntityScope } from "../entity-scope";

/** The class of a type that does neither. */
export function sqliteTimestampType(kind: TypeKind, scope: EntityScope): string | undefined {
  if (scope.context.model.dialect !== "sqlite" || kind === "date") return undefined;
  return scope.runtime("sqlite-timestamp-type", "SqliteTimestampType");
}
