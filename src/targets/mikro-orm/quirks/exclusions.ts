// MikroORM has no exclusion constraints, and would drop what it takes them for: version 7 a check,
// and version 6 the index behind it.
// Needed for MikroORM 6 and 7.
import { objectLiteral, stringLiteral } from "../../../emit/literals";
import type { Entity } from "../../../model/types";
import type { MikroContext } from "../context";

export function exclusionEntries(
  { table }: Entity,
  context: MikroContext,
): Record<"asChecks" | "asIndexes", string[]> {
  const entries = (toSql: (name: string, sql: string) => string): string[] =>
    (table.exclusions ?? []).map(({ name, sql }, index) => {
      const known = name ?? `${table.name}_excl${index || ""}`;
      return objectLiteral({
        name: stringLiteral(known),
        expression: stringLiteral(toSql(known, `exclude ${sql}`)),
      });
    });
  const alter = `alter table ${context.quotedName(table)} add constraint`;
  return {
    asChecks: entries((_, sql) => sql),
    asIndexes: entries((name, sql) => `${alter} ${context.facts.quoteName(name)} ${sql}`),
  };
}
