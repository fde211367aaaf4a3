import type { Ignored } from "../dialects/facts";
import type { Column, Table } from "../schema/types";
import type { Mapping } from "./mapping";

/**
 * What the engine's `=` overlooks in a column's text. A foreign key can then be spelled unlike the
 * key that it refers to, which code that compares with `===` does not expect.
 */
export function ignoredIn(
  { type, collation }: Column,
  { facts, model }: Mapping,
): readonly Ignored[] {
  if (!["char", "varchar", "text"].includes(type.kind) || type.dimensions) return [];
  const own = model.schema.collations?.find(({ name }) => name === collation);
  return [...(facts.ignoredBy?.(collation?.toLowerCase(), type) ?? []), ...ignoredByIcu(own?.sql)];
}

/** A deterministic collation breaks every tie by the bytes. */
function ignoredByIcu(definition = ""): Ignored[] {
  if (!/deterministic\s*=\s*false/i.test(definition)) return [];
  if (/ks-level2|colStrength=secondary/i.test(definition)) return ["case"];
  if (!/ks-level1|colStrength=primary/i.test(definition)) return [];
  return /kc-true|colCaseLevel=yes/i.test(definition) ? ["accents"] : ["case", "accents"];
}

/**
 * The columns of foreign keys that have another collation than the column they refer to, each with
 * that one's. Only SQLite compares them by whichever stands on the left.
 */
export function foreignCollations(
  table: Table,
  mapping: Mapping,
): [column: string, collation: string][] {
  if (!mapping.engineHas("leftCollations")) return [];
  const collationOf = (owner: Table | undefined, name: string | undefined): string =>
    owner?.columns.find((column) => column.name === name)?.collation?.toLowerCase() ?? "binary";
  return table.foreignKeys.flatMap(({ columns, references, referencedColumns }) => {
    const parent = mapping.tableNamed(references);
    return columns
      .map((name, at): [string, string] => [name, collationOf(parent, referencedColumns[at])])
      .filter(([name, collation]) => parent && collation !== collationOf(table, name));
  });
}
