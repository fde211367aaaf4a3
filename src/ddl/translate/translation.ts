import type { Facts } from "../../dialects/facts";
import { quoted, type Warn } from "../../support/problems";

/** What every step of a translation knows. Until the last step, all names are the source's. */
export interface Translation {
  readonly from: Facts;
  readonly to: Facts;
  readonly warn: Warn;
}

/** `The index "by_name" of "person"`, or `The index on "a", "b" of "person"` if it has no name. */
export function describePart(
  what: string,
  name: string | undefined,
  columns: readonly string[],
  place: string,
): string {
  const label = name === undefined ? `on ${columns.map(quoted).join(", ")}` : quoted(name);
  return `The ${what} ${label} of ${place}`;
}
