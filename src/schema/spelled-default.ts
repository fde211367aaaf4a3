import type { Column } from "./types";

const constant =
  /^([(+ ]*)(?:('[^'\\]*'|"[^"\\]*")|(-?\w[\w.]*(?:[-+]\d+)?|-?\.\d+))((?:\)|::[a-z][\w .]*(?:\(\d+(?:,\d+)?\)[a-z ]*)?(?:\[\])*)*)$/i;

/** A column's `spelledDefault`, unless someone has since given its default another value. */
export function spellingOf({
  spelledDefault: sql,
  default: given,
}: Pick<Column, "spelledDefault" | "default">): string | undefined {
  if (sql === undefined || given?.kind === "expression") return undefined;
  // Only one constant, since the text goes into statements as it is.
  const [, opened = "", quoted, bare, rest = ""] = constant.exec(sql) ?? [];
  const text = quoted?.slice(1, -1) ?? bare;
  const closed = rest.replace(/\(\d+(,\d+)?\)/g, "").split(")").length;
  if (text === undefined || opened.split("(").length !== closed) return undefined;
  if (!given) return /^null$/i.test(text) ? sql : undefined;
  if (typeof given.value !== "string") return text === `{${given.value.join()}}` ? sql : undefined;
  const numberOf = (value: unknown): number =>
    Number(String(value).toLowerCase().replace("true", "1").replace("false", "0"));
  return text === given.value || numberOf(text) === numberOf(given.value) ? sql : undefined;
}
