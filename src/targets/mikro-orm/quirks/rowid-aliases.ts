// MikroORM gives every numbered key of SQLite's the keyword AUTOINCREMENT. Without that keyword, a
// rowid alias is numbered when it is given NULL.
// Needed for MikroORM 6 and 7.
import type { Options } from "../../../emit/literals";
import type { Column, DialectName } from "../../../schema/types";

export function rowidOptions({ generated }: Column, dialect: DialectName): Options | undefined {
  const isAlias = dialect === "sqlite" && generated !== "serial";
  return isAlias ? { autoincrement: "false", defaultRaw: '"null"' } : undefined;
}
