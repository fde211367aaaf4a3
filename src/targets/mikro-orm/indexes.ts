import { words } from "../../dialects/sql/clauses";
import { objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import { missingFeature } from "../../mapping/indexes";
import type { Entity } from "../../model/types";
import type { Index, Key } from "../../schema/types";
import type { MikroContext } from "./context";
import { indexFeatures } from "./profile";
import { hasInlineUnique } from "./quirks/sqlite-uniques";

/** `indexes` and `uniques`, for the topmost class of a table. */
export function indexEntries(
  entity: Entity,
  context: MikroContext,
): Record<"indexes" | "uniques", string[]> {
  const { table } = entity;
  const { dialect } = context.model;
  const holders = new Map(
    entity.fields.map((field) => [field.column.name, context.holderOf(entity, field)]),
  );
  const properties = (columns: readonly (string | undefined)[]): string | undefined => {
    const names = columns.flatMap((column) => holders.get(column ?? "") ?? []);
    return new Set(names).size === columns.length ? stringList(names) : undefined;
  };

  const entry = (index: Index, deferrable?: Key["deferrable"], isKey = false): string => {
    const columns = index.parts.map(({ column }) => column);
    const isKind = isKey || !index.unique || context.profile.hasUniqueIndexes;
    const hasDot = columns.some((column) => column?.includes("."));
    const plain =
      isKind && !hasDot && !missingFeature(index, indexFeatures) ? properties(columns) : undefined;
    if (!plain) return indexAsSql(index, entity, context);
    return objectLiteral({
      name: index.name && stringLiteral(index.name),
      properties: plain,
      deferMode: deferrable && stringLiteral(deferrable),
    });
  };

  const keys = table.uniques.filter(({ columns }) => {
    const column = columns.length === 1 && table.columns.find(({ name }) => name === columns[0]);
    return !column || !hasInlineUnique(column, table, dialect);
  });
  const uniques = [
    ...keys.map(({ name, columns, deferrable }) =>
      entry({ name, parts: columns.map((column) => ({ column })), unique: true }, deferrable, true),
    ),
    ...table.indexes.filter(({ unique }) => unique).map((index) => entry(index)),
  ];
  const indexes = table.indexes.filter(({ unique }) => !unique).map((index) => entry(index));
  return { indexes, uniques };
}

/** An index that is given as SQL is compared by its name alone, in both versions. */
export function indexAsSql(index: Index, entity: Entity, context: MikroContext): string {
  const columns = index.parts.map(({ column }) => column ?? "expr");
  const name =
    index.name ?? [entity.table.name, ...columns, index.unique ? "unique" : "index"].join("_");
  const sql = createIndex(index, name, entity, context);
  return objectLiteral({ name: stringLiteral(name), expression: stringLiteral(sql) });
}

function createIndex(index: Index, name: string, entity: Entity, context: MikroContext): string {
  const { quoteName } = context.facts;
  const { indexSql } = context.profile;
  const spell = (sql = ""): string => (indexSql === "bareExpressions" ? sql : `(${sql})`);
  const { unique, method, include, where } = index;
  const parts = index.parts.map((part) =>
    words(
      part.column === undefined
        ? spell(part.expression)
        : quoteName(part.column) + (part.length ? `(${part.length})` : ""),
      part.operatorClass,
      part.descending && "desc",
      part.nulls && `nulls ${part.nulls}`,
    ),
  );
  const isAfter = indexSql === "methodAfterTable";
  return words(
    "create",
    unique && "unique",
    !isAfter && method !== "hash" && method,
    `index ${quoteName(name)} on ${context.quotedName(entity.table)}`,
    isAfter && method && `using ${method}`,
    `(${parts.join(", ")})`,
    include && `include (${include.map(quoteName).join(", ")})`,
    where && `where ${where}`,
  );
}
