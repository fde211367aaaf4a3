import { dialectNamed } from "../../dialects/registry";
import type { DialectName } from "../../schema/types";
import { commonType } from "./common-types";
import type { ColumnInput, FileInput } from "./definition";
import { hasReference } from "./foreign-keys";
import { inLongForm, namedEntries, type Placed } from "./place";
import { splitSuffixes } from "./type-table";

/**
 * Files that name no dialect are PostgreSQL's, which translates into any other. Only if they use
 * something that just the `wanted` dialect has are they taken to be written for it.
 */
export function chooseDialect(
  files: readonly Placed<FileInput>[],
  wanted: DialectName | undefined,
): DialectName {
  const stated = files.find(({ value }) => value.dialect)?.value.dialect;
  for (const { value, place } of files) {
    if (value.dialect === undefined || value.dialect === stated) continue;
    place
      .in("dialect")
      .report(`an earlier document is for ${stated}, and a schema has one dialect.`);
  }
  if (stated || !wanted || wanted === "postgres") return stated ?? "postgres";

  const columns = files.flatMap(({ value, place }) =>
    [value.tables, value.views, value.mixins]
      .flatMap((tables) => namedEntries(tables, place))
      .flatMap((table) => namedEntries(table.value.columns, place))
      .map((column): ColumnInput => inLongForm(column).value),
  );
  const spellings = new Set(columns.flatMap(({ type, native }) => native ?? type ?? []));
  const isOwn = (element: string): boolean =>
    dialectNamed(wanted).parseType(element) !== undefined &&
    !(dialectNamed("postgres").parseType(element) ?? commonType(element, "postgres"));
  const hasOwnType = [...spellings].some((spelling) => isOwn(splitSuffixes(spelling).element));
  const hasOnUpdate = columns.some((column) => column.onUpdate && !hasReference(column));
  return hasOwnType || (wanted === "mysql" && hasOnUpdate) ? wanted : "postgres";
}
