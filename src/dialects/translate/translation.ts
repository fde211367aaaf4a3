import { displayName } from "../../schema/names";
import type { DialectName, QualifiedName } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import type { EngineRules } from "./engine-rules";

/** What every step of a translation knows. Until the last step, all names are the source's. */
export interface Translation {
  readonly from: EngineRules;
  readonly to: EngineRules;
  readonly warn: Warn;
}

/** `"sales.order.total"`, for a warning. */
export function placeOf(owner: QualifiedName, dialect: DialectName, column?: string): string {
  return quoted(displayName(owner, dialect) + (column === undefined ? "" : `.${column}`));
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
