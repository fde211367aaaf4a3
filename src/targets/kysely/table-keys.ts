import { toCamelCase, toSnakeCase } from "../../mapping/camel-case";
import type { RowMapping, RowMember } from "../../mapping/rows";
import type { RowModel } from "../../model/types";
import { quoted } from "../../support/problems";

/** The tables by the names that queries use for them. */
export function tableKeys(context: RowMapping): Map<string, RowModel> {
  const { model, options, warn } = context;
  const keys = new Map<string, RowModel>();
  for (const row of model.rows) {
    const { schema, name } = row.table;
    const names = context.schemaOf(row.table) === undefined ? [name] : [schema, name];
    const parts = names.map((part) => (options.camelCase ? camelCaseKey(part, context) : part));
    const isReachable = parts.every((part) => part !== undefined && !/\.| as |^\s|\s$/.test(part));
    const key = parts.map((part, index) => part ?? names[index]).join(".");
    if (isReachable || !keys.has(key)) keys.set(key, row);
    if (isReachable) continue;
    const reason = parts.includes(undefined)
      ? "CamelCasePlugin changes its name. Query it through db.withoutPlugins()"
      : 'Kysely splits a name at "." and " as ", and trims it. Name it with sql.id()';
    const table = quoted(context.label(row.table));
    warn("unreachable-name", `A query cannot name the table ${table} by its key in DB: ${reason}.`);
  }
  return keys;
}

/** A table's name appears in no result, so any key that the plugin turns into it will do. */
function camelCaseKey(name: string, { facts }: RowMapping): string | undefined {
  return [toCamelCase(name, facts), name].find((key) => toSnakeCase(key, facts) === name);
}

/** `line_1` arrives as `line1`, but a query that names `line1` asks for a column `line1`. */
export function warnOfOneWayColumns(
  row: RowModel,
  members: readonly RowMember[],
  context: RowMapping,
): void {
  const names = members
    .filter(({ key, field }) => toSnakeCase(key, context.facts) !== field.column.name)
    .map(({ field }) => quoted(field.column.name));
  if (names.length === 0) return;
  context.warn(
    "unreachable-name",
    `With its default options, CamelCasePlugin cannot turn a key back into these columns of ${quoted(context.label(row.table))}, so only selectAll() reaches them: ${names.join(", ")}.`,
  );
}
