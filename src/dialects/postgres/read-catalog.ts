import { expectFound } from "../../support/collections";
import { codeOf, messageOf } from "../../support/problems";
import { retryWhileChanging, SchemaChanged } from "../retry-while-changing";
import type { CatalogRows } from "./catalog-rows";
import { catalogQuery, changedNamesQuery, sessionQuery } from "./queries";

/** Runs one statement. pg and PGlite both fit. */
export type Query = <Row>(text: string) => Promise<Row[]>;

export type Catalog = { readonly [List in keyof CatalogRows]: readonly CatalogRows[List][] };

/** Reads the catalog as of one moment, in a transaction that cannot write. */
export async function readCatalog(query: Query, schemas: readonly string[]): Promise<Catalog> {
  let isOpen = false;
  const catalog = await retryWhileChanging(async () => {
    if (isOpen) await query("ROLLBACK");
    await query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    isOpen = true;
    return readSnapshot(query, schemas);
  }, isConcurrentChange);
  await query("ROLLBACK");
  return catalog;
}

async function readSnapshot(query: Query, schemas: readonly string[]): Promise<Catalog> {
  const [session] = await query<{ version: number }>(sessionQuery);
  const { version } = expectFound(session, "the server's version");
  const [lists = {}] = await query<Record<string, string>>(catalogQuery(schemas, version));
  // The server looks for changes while the lists are parsed.
  const changes = query<{ present: string | null }>(changedNamesQuery);
  const entries = Object.entries(lists).map(([name, json]) => [name, toRows(JSON.parse(json))]);
  const catalog = Object.fromEntries(entries) as Catalog;
  const changedNames = (await changes).map((row) => row.present);
  if (showsLaterState(catalog, changedNames)) throw new SchemaChanged();
  return catalog;
}

function toRows(fields: Record<string, unknown[] | null>): object[] {
  const names = Object.keys(fields);
  const arrays = Object.values(fields);
  const blank = Object.fromEntries<unknown>(names.map((name) => [name, null]));
  return (arrays[0] ?? []).map((_, index) => {
    const row = { ...blank };
    for (let field = 0; field < names.length; field++) {
      row[names[field] as string] = arrays[field]?.[index];
    }
    return row;
  });
}

/**
 * The functions that print SQL look past the snapshot. They give a renamed object's new name, and
 * NULL or a placeholder for a dropped one. A change that none of them met does no harm.
 */
function showsLaterState(catalog: Catalog, changedNames: readonly (string | null)[]): boolean {
  const { tables, indexes, expressions, checks, exclusions, spellings } = catalog;
  const printed = [
    ...tables.filter(({ kind }) => kind === "v" || kind === "m").map((row) => row.definition),
    ...tables.filter(({ kind }) => kind === "p").map((row) => row.partition_by),
    ...indexes.filter((row) => row.has_sql).map((row) => row.expressions ?? row.condition),
    ...indexes.flatMap((row) => row.condition ?? []),
    ...[...expressions, ...checks, ...exclusions].map((row) => row.sql),
  ];
  if (printed.includes(null) || spellings.some((row) => row.spelling === "???")) return true;
  if (changedNames.length === 0) return false;
  const text = printed.join("\n");
  return (
    /\?dropped\?column\?|'\d+'::regclass/.test(text) ||
    changedNames.some((name) => name !== null && text.includes(name.replaceAll('"', '""')))
  );
}

function isConcurrentChange(error: unknown): boolean {
  // A deadlock with a migration, or a standby that had to apply one.
  if (codeOf(error) === "40P01" || codeOf(error) === "40001") return true;
  return /cache lookup failed|could not open relation|invalid attnum/.test(messageOf(error));
}
