import { listOf, objectLiteral, stringLiteral } from "../../emit/literals";
import type { Entity, Model } from "../../model/types";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Table } from "../../schema/types";
import type { Options, VersionedOptions } from "./entity-scope";
import { indexAsSql } from "./indexes";
import type { MikroContext } from "./mikro-context";
import { storageOf } from "./storage";

/** A view with a key is a view entity in version 7 and a read-only table in 6. Else it is virtual. */
export function viewOptions(entity: Entity, context: MikroContext): VersionedOptions {
  const { table } = entity;
  if (context.keyColumns(entity).length === 0) {
    return { both: { expression: stringLiteral(`select * from ${context.quotedName(table)}`) } };
  }
  const in6 = { readonly: "true" };
  if (table.definition === undefined) return { both: in6 };
  const { materialized, ...definition } = definitionOptions(entity, context);
  const view = materialized ? "{ materialized: true }" : "true";
  return { both: {}, in6, in7: { view, ...definition } };
}

/** What version 7 needs to keep the view behind a virtual entity. */
export function viewDefinition(entity: Entity, context: MikroContext): string | undefined {
  const isVirtualView = storageOf(entity) === "view" && context.keyColumns(entity).length === 0;
  const isNeeded = context.settings.version !== 6 && entity.table.definition !== undefined;
  return isVirtualView && isNeeded
    ? objectLiteral(definitionOptions(entity, context), "lines")
    : undefined;
}

function definitionOptions(entity: Entity, context: MikroContext): Options {
  const { definition = "", kind, indexes } = entity.table;
  const sql = context.model.dialect === "mysql" ? mysqlDefinition(definition) : definition;
  const entries = indexes.map((index) => indexAsSql(index, entity, context));
  return {
    materialized: kind === "materializedView" && "true",
    expression: stringLiteral(sql),
    indexes: kind === "materializedView" && entries.length > 0 && listOf(entries),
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
