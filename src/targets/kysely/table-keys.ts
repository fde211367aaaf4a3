import type { RowModel } from "../../model/types";
import { defaultSchemaOf, displayName } from "../../schema/names";
import { quoted } from "../../support/problems";
import { toCamelCase, toSnakeCase } from "../rows/camel-case";
import type { RowContext, RowMember } from "../rows/row-members";

/** The tables by the names that queries use for them. */
export function tableKeys(rows: readonly RowModel[], context: RowContext): Map<string, RowModel> {
  const { dialect, options, warn } = context;
  const keys = new Map<string, RowModel>();
  for (const row of rows) {
    const { schema, name } = row.table;
    const names = schema === defaultSchemaOf(dialect) ? [name] : [schema, name];
    const parts = names.map((part) => (options.camelCase ? camelCaseKey(part, context) : part));
    const isReachable = parts.every((part) => part !== undefined && !/\.| as |^\s|\s$/.test(part));
    const key = parts.map((part, index) => part ?? names[index]).join(".");
    if (isReachable || !keys.has(key)) keys.set(key, row);
    if (isReachable) continue;
    const reason = parts.includes(undefined)
      ? "CamelCasePlugin changes its name. Query it through db.withoutPlugins()"
      : 'Kysely splits a name at "." and " as ", and trims it. Name it with sql.id()';
    const table = quoted(displayName(row.table, dialect));
    warn("unreachable-name", `A query cannot name the table ${table} by its key in DB: ${reason}.`);
  }
  return keys;
}

/** A table's name appears in no result, so any key that the plugin turns into it will do. */
function camelCaseKey(name: string, { dialect }: RowContext): string | undefined {
  return [toCamelCase(name, dialect), name].find((key) => toSnakeCase(key, dialect) === name);
}

/** `line_1` arrives as `line1`, but a query that names `line1` asks for a column `line1`. */
export function warnOfOneWayColumns(
  row: RowModel,
  members: readonly RowMember[],
  { dialect, warn }: RowContext,
): void {
  const names = members
    .filter(({ key, field }) => toSnakeCase(key, dialect) !== field.column.name)
    .map(({ field }) => quoted(field.column.name));
  if (names.length === 0) return;
  warn(
    "unreachable-name",
    `With its default options, CamelCasePlugin cannot turn a key back into these columns of ${quoted(displayName(row.table, dialect))}, so only selectAll() reaches them: ${names.join(", ")}.`,
  );
}
