import type { Facts, Ignored } from "../dialects/facts";
import type { Column } from "../schema/types";

/**
 * What the engine's `=` overlooks in a column's text. A foreign key can then be spelled unlike the
 * key that it refers to, which code that compares with `===` does not expect.
 */
export function ignoredIn({ type, collation }: Column, facts: Facts): readonly Ignored[] {
  const isText = ["char", "varchar", "text"].includes(type.kind) && !type.dimensions;
  return isText ? (facts.ignoredBy?.(collation?.toLowerCase(), type) ?? []) : [];
}
