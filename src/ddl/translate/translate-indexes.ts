import { repeatedUniques } from "../../schema/keys";
import { placeOf } from "../../schema/names";
import type { Index, IndexPart, Key, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { fairShare, keyLengthOf } from "./column-types";
import { translateExpression } from "./expression/translate-expression";
import { scopeOf, type TableTranslation } from "./translate-columns";
import { describePart, type Translation } from "./translation";

// A B-tree answers the same queries as these do.
const orderedMethods = /^(hash|brin|bitmap|(non)?clustered)$/;

export function translateKey(key: Key, translation: Translation & { table: Table }): Key {
  const { table, from, to, warn } = translation;
  const subject = describePart("key", key.name, key.columns, placeOf(table, from.dialect));
  const isNullable = table.columns.some((at) => at.nullable && key.columns.includes(at.name));
  if (isNullable && to.dialect === "mssql" && from !== to) {
    warn("untranslated-key", `${subject} allows only one NULL in ${to.title}.`);
  }
  const { deferrable, ...immediate } = key;
  if (!deferrable || to.features.has("deferredKeys")) return key;
  warn("untranslated-key", `${subject} cannot be deferred in ${to.title}.`);
  return immediate;
}

export function translateUniques(translation: TableTranslation): Key[] {
  const { table, from, to, warn } = translation;
  const repeated = to.features.has("repeatedIndexes") ? [] : repeatedUniques(table);
  return table.uniques.flatMap((key) => {
    if (!repeated.includes(key)) return translateKey(key, translation);
    const subject = describePart("key", key.name, key.columns, placeOf(table, from.dialect));
    warn("untranslated-key", `${subject} is left out: ${to.title} takes no second key like it.`);
    return [];
  });
}

export function translateIndexes(translation: TableTranslation): Index[] {
  const { table, from, to, warn } = translation;
  const keys = [table.primaryKey ?? [], table.uniques].flat();
  const covered = new Set(
    keys.map((key) => JSON.stringify(key.columns.map((column) => ({ column })))),
  );
  return table.indexes.flatMap((index) => {
    const labels = index.parts.map((part) => part.column ?? part.expression ?? "");
    const subject = describePart("index", index.name, labels, placeOf(table, from.dialect));
    const losses: string[] = [];
    let result = translateIndex(index, losses, translation);
    if (typeof result !== "string" && !to.features.has("repeatedIndexes")) {
      const parts = JSON.stringify(result.parts);
      if (covered.has(parts)) result = "a second index on the same columns";
      covered.add(parts);
    }
    if (typeof result === "string") {
      warn(
        "untranslated-index",
        `${subject} is left out: ${result} does not carry over to ${to.title}.`,
      );
      return [];
    }
    if (losses.length > 0) {
      warn("untranslated-index", `${subject} loses ${losses.join(" and ")} in ${to.title}.`);
    }
    return result;
  });
}

/** The index, or what keeps it from being made. What it can do without goes into `losses`. */
function translateIndex(
  index: Index,
  losses: string[],
  translation: TableTranslation,
): Index | string {
  const { table, to } = translation;
  const { name, unique, method } = index;
  if (table.kind !== "table") return "an index on a view";
  if (index.disabled) return "a disabled index";
  if (method && !orderedMethods.test(method)) return `the method ${method}`;
  if (method) losses.push(`the method ${method}`);

  const where =
    index.where !== undefined && to.features.has("partialIndexes")
      ? translateExpression(index.where, "filter", scopeOf(translation), translation)
      : undefined;
  if (index.where !== undefined && where === undefined) {
    // Without its condition, a unique index would refuse rows that the source takes.
    if (unique) return `the condition ${quoted(index.where)}`;
    losses.push("its condition");
  }
  const include = to.features.has("coveringIndexes") ? index.include : undefined;
  if (index.include && !include) losses.push("its included columns");
  if (index.parts.some((part) => part.length)) losses.push("its prefix length");
  if (index.parts.some((part) => part.nulls)) losses.push("its order of nulls");
  if (index.parts.some((part) => part.operatorClass)) losses.push("its operator class");

  const parts: IndexPart[] = [];
  for (const part of index.parts) {
    const result = translatePart(part, index, translation);
    if (typeof result === "string") return result;
    parts.push(result);
  }
  return compact({ name, parts, unique, where, include });
}

function translatePart(
  { column, expression, descending }: IndexPart,
  index: Index,
  translation: TableTranslation,
): IndexPart | string {
  const { table, types, to } = translation;
  if (expression !== undefined) {
    const sql = to.features.has("expressionIndexes")
      ? translateExpression(expression, "value", scopeOf(translation), translation)
      : undefined;
    return sql ? compact({ expression: sql, descending }) : `the expression ${quoted(expression)}`;
  }
  const typeOf = new Map(table.columns.map((at) => [at.name, types.get(at) ?? at.type]));
  const lengthOf = (name = ""): number => {
    const type = typeOf.get(name);
    return type ? keyLengthOf(type) : 0;
  };
  const { keyLength = Infinity } = to;
  const share = fairShare(
    index.parts.map((part) => lengthOf(part.column)),
    keyLength,
  );
  const type = typeOf.get(column ?? "");
  const isTooLong = lengthOf(column) > share;
  // SQL Server makes an index on long columns, and refuses only the values that overflow it.
  const isTolerated = to.dialect === "mssql" && type?.length !== undefined;
  if (!isTooLong || isTolerated) return compact({ column, descending });
  if (!to.features.has("prefixIndexes") || type?.kind === "json") return `a key on ${type?.native}`;
  return compact({ column, descending, length: Math.min(share, 255) });
}
