import { tokenize } from "./sql-tokens";
import type { CustomCollation, Schema } from "./types";

/** The schema with those of the collations that it names, as a setting or in its SQL. */
export function withUsedCollations(schema: Schema, candidates: readonly CustomCollation[]): Schema {
  const { collations: replaced, ...rest } = schema;
  if (candidates.length === 0) return rest;
  const used = new Set(collationsIn(rest));
  const collations = candidates.filter(({ name }) => used.has(name));
  return collations.length > 0 ? { ...rest, collations } : rest;
}

function collationsIn(value: unknown): string[] {
  if (typeof value === "string") {
    const tokens = /\bcollat/i.test(value) ? tokenize(value, "postgres") : [];
    return tokens.map((token) => token.value);
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    key === "collation" ? String(item) : collationsIn(item),
  );
}
