import type { Column } from "./types";

/** A column's `spelledDefault`, unless someone has since given its default another value. */
export function spellingOf({
  spelledDefault: sql,
  default: given,
}: Pick<Column, "spelledDefault" | "default">): string | undefined {
  if (sql === undefined || given?.kind === "expression") return undefined;
  const text = sql.replace(/::.*/, "").replace(/^[('"+ ]+|[)'"]+$/g, "");
  if (!given) return /^null$/i.test(text) ? sql : undefined;
  const numberOf = (value: unknown): number =>
    Number(String(value).toLowerCase().replace("true", "1").replace("false", "0"));
  return text === given.value || numberOf(text) === numberOf(given.value) ? sql : undefined;
}
