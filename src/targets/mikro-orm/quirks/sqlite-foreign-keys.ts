// In SQLite, MikroORM cannot read a foreign key's name and expects its own.
// Needed for MikroORM 6 and 7.
import type { DialectName } from "../../../schema/types";

export function readsKeyNames(dialect: DialectName): boolean {
  return dialect !== "sqlite";
}
