import type { Column, IndexPart, Key, Table } from "./types";

/** The column sets that identify a row. A partial, expression or disabled index is no key. */
export function uniqueKeysOf(table: Table): (readonly string[])[] {
  const keys = [table.primaryKey ?? [], table.uniques].flat().map((key) => key.columns);
  for (const index of table.indexes) {
    if (!index.unique || index.where !== undefined || index.disabled) continue;
    const columns = index.parts.flatMap((part) => part.column ?? []);
    if (columns.length === index.parts.length) keys.push(columns);
  }
  return keys;
}

/** Whether no two rows can agree on these columns. */
export function holdsUniqueKey(table: Table, columns: readonly string[]): boolean {
  return uniqueKeysOf(table).some((key) => key.every((column) => columns.includes(column)));
}

/** The unique constraints that have the same columns as an earlier key. */
export function repeatedUniques({ primaryKey, uniques }: Table): Key[] {
  const seen = new Set([primaryKey?.columns.join("\0")]);
  return uniques.filter(({ columns }) => seen.size === seen.add(columns.join("\0")).size);
}

/** A key's `parts`, which it has only if one of them says more than its column. */
export function tellingParts(parts: readonly IndexPart[]): readonly IndexPart[] | undefined {
  return parts.some((part) => Object.keys(part).length > 1) ? parts : undefined;
}

export function partsOf({ parts, columns }: Key): readonly IndexPart[] {
  return parts ?? columns.map((column) => ({ column }));
}

/** SQLite: part of a primary key that takes NULL, as it is neither NOT NULL nor numbered. */
export function mayHoldNullKey({ impliedNotNull, generated }: Column): boolean {
  return impliedNotNull === true && generated === undefined;
}

/** MySQL: only MyISAM and Aria number a column that leads no index, and start anew for each group. */
export function isNumberedInGroups({ name, generated }: Column, table: Table): boolean {
  if (generated !== "identity") return false;
  const { primaryKey, uniques, indexes } = table;
  const lists = [
    ...[primaryKey ?? [], uniques].flat().map(({ columns }) => columns),
    ...indexes.map(({ parts }) => parts.map(({ column }) => column)),
  ].filter((columns) => columns.includes(name));
  return lists.length > 0 && lists.every(([first]) => first !== name);
}
