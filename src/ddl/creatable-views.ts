import type { DdlSyntax } from "../dialects/ddl-syntax";
import { enclosedSql } from "../dialects/sql/fragments";
import { defaultSchemaOf, keyOf, placeOf } from "../schema/names";
import { isToken, tokenize, type Token } from "../schema/sql-tokens";
import type { DialectName, QualifiedName, Schema, Table } from "../schema/types";
import { indexBy } from "../support/collections";
import { inDependencyOrder } from "../support/dependency-order";
import { quoted, type Warn } from "../support/problems";

/** The views that a script can create, each after those it reads. `absent` are tables it lacks. */
export function creatableViews(
  schema: Schema,
  absent: readonly QualifiedName[],
  syntax: DdlSyntax,
  warn: Warn,
): Table[] {
  const { dialect, title, names } = syntax.facts;
  // Oracle folds the names that a view does not quote.
  const foldsCase = names.ignoresCase || dialect === "oracle";
  const folded = (name: QualifiedName): string =>
    foldsCase ? keyOf(name).toLowerCase() : keyOf(name);
  const views = schema.tables.filter((table) => table.kind !== "table");
  const viewsByName = indexBy(views, folded);
  const missing = indexBy(absent, folded);
  const sources = new Map(views.map((view) => [view, sourcesOf(view, dialect).map(folded)]));

  function obstacleTo(view: Table, sql: string | undefined): string | undefined {
    if (view.definition === undefined) return `there is no SQL for it in ${title}`;
    if (sql === undefined) return "its SQL is not one query";
    const [table] = sources.get(view)?.flatMap((name) => missing.get(name) ?? []) ?? [];
    const [call] = syntax.missingFunctions?.(sql) ?? [];
    const lacking = table ? placeOf(table, dialect) : call && `the function ${quoted(call)}`;
    return lacking && `the script does not create ${lacking}`;
  }

  const needsOf = (view: Table): Table[] =>
    sources.get(view)?.flatMap((name) => viewsByName.get(name) ?? []) ?? [];
  return inDependencyOrder(views, needsOf).flatMap((view) => {
    const definition = enclosedSql(view.definition ?? "", dialect);
    const obstacle = obstacleTo(view, definition);
    if (!obstacle)
      return { ...view, definition: (definition && syntax.restated?.(definition)) ?? definition };
    warn("not-created", `The view ${placeOf(view, dialect)} is left out: ${obstacle}.`);
    missing.set(folded(view), view);
    return [];
  });
}

const clauseAfterFrom = /^(select|where|group|having|window|order|limit|union|except|intersect)$/i;

/** The names in a view's FROM clauses. */
function sourcesOf(view: Table, dialect: DialectName): QualifiedName[] {
  const tokens = tokenize(view.definition ?? "", dialect);
  const sources: QualifiedName[] = [];
  const isInFrom = [false];
  let expectsSource = false;
  for (const [index, token] of tokens.entries()) {
    const depth = isInFrom.length - 1;
    if (isToken(token, "(")) {
      isInFrom.push(expectsSource);
      continue;
    }
    const startsSource = isToken(token, "from") || isToken(token, "join");
    if (isToken(token, ")")) isInFrom.pop();
    else if (startsSource) isInFrom[depth] = true;
    else if (token.type === "word" && clauseAfterFrom.test(token.value)) isInFrom[depth] = false;
    else if (expectsSource) sources.push(...namesAt(tokens, index, view, dialect));
    expectsSource = startsSource || (isToken(token, ",") && isInFrom[depth] === true);
  }
  return sources;
}

function namesAt(
  tokens: readonly Token[],
  index: number,
  view: Table,
  dialect: DialectName,
): QualifiedName[] {
  const [first = "", , second = ""] = tokens.slice(index, index + 3).map(({ value }) => value);
  if (isToken(tokens[index + 1], ".")) return [{ schema: first, name: second }];
  // PostgreSQL looks a bare name up in the search path; the others start in the view's schema.
  const schemas = [defaultSchemaOf(dialect), ...(dialect === "postgres" ? [] : [view.schema])];
  return schemas.map((schema) => ({ schema, name: first }));
}
