// The keys, indexes and periods of CREATE TABLE.
import { partsOf } from "../../schema/keys";
import { placeOf } from "../../schema/names";
import type { Check, Index, IndexPart, IndexSettings, Key, Table } from "../../schema/types";
import { expectFound } from "../../support/collections";
import type { Warn } from "../../support/problems";
import { constraintSql, listSql, partSql, words, wordSql } from "../sql/clauses";
import { mysqlFacts as facts } from "./facts";
import { periodColumnsIn } from "./periods";

export function unique(key: Key, table: Table): string {
  const body = words("UNIQUE", keyPartsSql(key, partsOf(key), table), settingsSql(key));
  return constraintSql(key.name, body, facts);
}

export function primaryKey(table: Table, warn: Warn): string {
  const key = expectFound(table.primaryKey, "a primary key");
  // A key on a long column needs a prefix.
  const parts = partsOf(key).map((part) => {
    const kind = table.columns.find((column) => column.name === part.column)?.type.kind;
    if (part.length || (kind !== "text" && kind !== "blob")) return part;
    const place = placeOf(table, "mysql", part.column);
    warn("untranslated-key", `The primary key covers the first 255 characters of ${place}.`);
    return { ...part, length: 255 };
  });
  return words("PRIMARY KEY", keyPartsSql(key, parts, table), settingsSql(key));
}

export function index(index: Index): string {
  const { name, parts, unique, method } = index;
  const isKind = method === "fulltext" || method === "spatial" || method === "vector";
  return words(
    isKind ? method.toUpperCase() : unique && "UNIQUE",
    "INDEX",
    name !== undefined && facts.quoteName(name),
    partsSql(parts),
    method === "hash" && "USING HASH",
    settingsSql(index),
  );
}

function keyPartsSql({ temporal }: Key, parts: readonly IndexPart[], { checks }: Table): string {
  const period = temporal && checks.find((check) => check.period)?.name;
  if (period === undefined) return partsSql(parts);
  return `${partsSql(parts.slice(0, -2)).slice(0, -1)}, ${facts.quoteName(period)} WITHOUT OVERLAPS)`;
}

function partsSql(parts: readonly IndexPart[]): string {
  const list = parts.map((part) =>
    words(
      partSql(part, facts) + (part.length ? `(${part.length})` : ""),
      part.descending && "DESC",
    ),
  );
  return `(${list.join(", ")})`;
}

function settingsSql({ options = {}, comment, invisible }: IndexSettings): string {
  const { parser, using, ...attributes } = options;
  return words(
    using && `USING ${keywordSql(using)}`,
    parser && `WITH PARSER ${wordSql(parser, facts)}`,
    ...Object.entries(attributes).map(
      ([name, value]) => `${facts.quoteName(name)}=${facts.quoteText(value)}`,
    ),
    comment && `COMMENT ${facts.quoteText(comment)}`,
    // MySQL runs the first comment, and MariaDB the second.
    invisible && "/*!80000 INVISIBLE */ /*M!100600 IGNORED */",
  );
}

export function keywordSql(word: string): string {
  return wordSql(word.toUpperCase(), facts);
}

export function periodSqlOf({ name, sql, period }: Check): string | undefined {
  const ends = period && periodColumnsIn(sql);
  return name && ends && `PERIOD FOR ${facts.quoteName(name)} ${listSql(ends, facts)}`;
}

export function periodSql({ columns, checks }: Table): string[] {
  const ends = ["start", "end"].flatMap(
    (end) => columns.find(({ period }) => period === end)?.name ?? [],
  );
  return [
    ...checks.flatMap((check) => periodSqlOf(check) ?? []),
    ...(ends.length > 0 ? [`PERIOD FOR SYSTEM_TIME ${listSql(ends, facts)}`] : []),
  ];
}
