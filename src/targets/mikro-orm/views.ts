import { stringLiteral } from "../../emit/literals";
import type { Entity, Model } from "../../model/types";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Table } from "../../schema/types";
import type { VersionedOptions } from "./entity-scope";
import { indexOptions } from "./indexes";
import type { MikroContext } from "./mikro-context";
import { storageOf } from "./storage";

/** Version 7 creates and compares views. For 6, one without a key is a query, else a table. */
export function viewOptions(entity: Entity, context: MikroContext): VersionedOptions {
  const { table } = entity;
  const query = stringLiteral(`select * from ${context.quotedName(table)}`);
  if (storageOf(entity) === "query") return { both: { expression: query } };
  const in6 = context.keyColumns(entity).length > 0 ? { readonly: "true" } : { expression: query };
  if (table.definition === undefined) return { both: in6 };

  const isMaterialized = table.kind === "materializedView";
  const sql =
    context.model.dialect === "mysql" ? mysqlDefinition(table.definition) : table.definition;
  return {
    both: {},
    in6,
    in7: {
      view: isMaterialized ? "{ materialized: true }" : "true",
      expression: stringLiteral(sql),
      ...(isMaterialized && indexOptions(entity, context)),
    },
  };
}

/**
 * MySQL prints `db`.`table`.`column` but `alias`.`column`, and MikroORM drops one qualifier before
 * it compares. The Schema has no database name, so a space keeps the table's name from being it.
 */
function mysqlDefinition(sql: string): string {
  const tokens = tokenize(sql, "mysql");
  const aliases = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    if (token.type === "name" && (before?.type === "name" || isToken(before, ")")))
      aliases.add(token.value);
  }
  let result = "";
  let copied = 0;
  for (const [index, { type, value, end }] of tokens.entries()) {
    const isQualifier = type === "name" && isToken(tokens[index + 1], ".");
    const isInner = isToken(tokens[index - 1], ".") || isToken(tokens[index + 3], ".");
    const isSource = isToken(tokens[index - 1], "from") || isToken(tokens[index - 1], "join");
    if (!isQualifier || isInner || isSource || aliases.has(value)) continue;
    result += `${sql.slice(copied, end)} `;
    copied = end;
  }
  return result + sql.slice(copied);
}

/**
 * The views that version 7 cannot compare, and would replace each time. In SQLite it finds a
 * definition only behind a name of one word that is not in square brackets.
 */
export function unreadableViews({ dialect, schema }: Model): Table[] {
  const views = schema.tables.filter(({ kind }) => kind !== "table");
  const hasBrackets =
    dialect === "sqlite" &&
    views.some(({ definition = "" }) =>
      tokenize(definition, dialect).some(({ start }) => definition[start] === "["),
    );
  return views.filter(
    ({ name, definition }) =>
      definition === undefined || hasBrackets || (dialect === "sqlite" && !/^\w+$/.test(name)),
  );
}
