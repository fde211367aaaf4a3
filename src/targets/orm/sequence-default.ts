import type { Column } from "../../schema/types";

/** PostgreSQL: the sequence that is a column's whole default, spelled as in `nextval('...')`. */
export function sequenceOf({ default: value }: Column): string | undefined {
  if (value?.kind !== "expression") return undefined;
  const quotedName = /^nextval\('((?:[^']|'')+)'(?:::regclass)?\)$/i.exec(value.sql)?.[1];
  return quotedName?.replaceAll("''", "'");
}
