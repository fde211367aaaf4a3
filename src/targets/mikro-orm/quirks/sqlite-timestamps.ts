// MikroORM parses the text of a timestamp of SQLite's in the local time zone, and writes a number.
// Needed for MikroORM 6 and 7.
import type { TypeKind } from "../../../schema/types";
import type { EntityScope } from "../entity-scope";

/** The class of a type that does neither. */
export function sqliteTimestampType(kind: TypeKind, scope: EntityScope): string | undefined {
  if (scope.context.model.dialect !== "sqlite" || kind === "date") return undefined;
  return scope.runtime("timestamp-type", "SqliteTimestampType");
}
