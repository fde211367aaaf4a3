import { sequencesOf } from "../../schema/sequences";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Schema } from "../../schema/types";
import type { Need } from "../ddl-syntax";
import { calledFunctions, extensionOf, missingFunctions } from "./ddl-functions";
import { extensionsFor, providedCollations, sqlIn } from "./ddl-prerequisites";
import { parseType } from "./types";

/** What the tables name besides each other and their enums, where a domain stands for its base type. */
export function needsOf(schema: Schema): Need[] {
  const { tables, domains } = schema;
  const columns = tables.flatMap((table) => table.columns);
  const sql = [
    ...tables.flatMap(sqlIn),
    ...columns.flatMap(({ default: value }) => (value?.kind === "expression" ? value.sql : [])),
  ];
  const casts = new Set(sql.flatMap(namesAfterCasts));
  const collations = [
    ...columns,
    ...tables.flatMap(({ indexes }) => indexes.flatMap(({ parts }) => parts)),
  ];
  const types = [
    ...columns.flatMap(({ type }) =>
      type.enum || (parseType(type.native) && !extensionOf(type.name)) ? [] : type.name,
    ),
    ...domains.flatMap(({ name }) => (casts.has(name) ? name : [])),
  ];
  const of = (kind: Need["kind"], names: readonly string[]): Need[] =>
    names.map((name) => ({ kind, name }));
  return [
    ...of("extension", extensionsFor({ ...schema, domains: [] })),
    ...of("type", types),
    ...of(
      "collation",
      collations.flatMap(({ collation = "C" }) =>
        providedCollations.test(collation) ? [] : collation,
      ),
    ),
    ...of(
      "sequence",
      columns.flatMap((column) => sequencesOf(column, "postgres").map(({ name }) => name)),
    ),
    ...of("function", [
      ...sql.flatMap(missingFunctions),
      ...sql.flatMap(calledFunctions).filter(extensionOf),
    ]),
  ];
}

function namesAfterCasts(sql: string): string[] {
  const tokens = tokenize(sql, "postgres");
  const isCast = (index: number): boolean =>
    isToken(tokens[index - 1], "::") ||
    (isToken(tokens[index - 1], ".") && isToken(tokens[index - 3], "::"));
  return tokens.filter((_, index) => isCast(index)).map(({ value }) => value);
}
