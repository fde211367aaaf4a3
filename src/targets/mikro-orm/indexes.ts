import { objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import type { Entity } from "../../model/types";
import type { Index, IndexPart, Key } from "../../schema/types";
import { hasInlineUnique } from "./column-options";
import type { MikroContext } from "./mikro-context";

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
    // PostgreSQL tells a unique index from a constraint, which is what MikroORM would create.
    const isPlain = isPlainIndex(index) && (isKey || !index.unique || dialect !== "postgres");
    const plain = isPlain ? properties(columns) : undefined;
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

/** Version 7 reads an exclusion constraint as a check. Version 6 sees only the index behind it. */
export function exclusionEntries(
  { table }: Entity,
  context: MikroContext,
): Record<"asChecks" | "asIndexes", string[]> {
  const entries = (toSql: (name: string, sql: string) => string): string[] =>
    (table.exclusions ?? []).map(({ name, sql }, index) => {
      const known = name ?? `${table.name}_excl${index || ""}`;
      return objectLiteral({
        name: stringLiteral(known),
        expression: stringLiteral(toSql(known, `exclude ${sql}`)),
      });
    });
  const alter = `alter table ${context.quotedName(table)} add constraint`;
  return {
    asChecks: entries((_, sql) => sql),
    asIndexes: entries((name, sql) => `${alter} ${context.facts.quoteName(name)} ${sql}`),
  };
}

/** An index that is given as SQL is compared by its name alone, in both versions. */
export function indexAsSql(index: Index, entity: Entity, context: MikroContext): string {
  const columns = index.parts.map(({ column }) => column ?? "expr");
  const name =
    index.name ?? [entity.table.name, ...columns, index.unique ? "unique" : "index"].join("_");
  const sql = createIndex(index, name, entity, context);
  return objectLiteral({ name: stringLiteral(name), expression: stringLiteral(sql) });
}

function isPlainIndex({ parts, where, method, include }: Index): boolean {
  const isPlainPart = ({ column, ...details }: IndexPart): boolean =>
    column !== undefined && !column.includes(".") && Object.keys(details).length === 0;
  return where === undefined && !method && !include && parts.every(isPlainPart);
}

function createIndex(index: Index, name: string, entity: Entity, context: MikroContext): string {
  const { quoteName, dialect } = context.facts;
  const { unique, method, include, where } = index;
  const parts = index.parts.map((part) =>
    words([
      part.column === undefined
        ? spellExpression(part.expression ?? "", dialect === "sqlite")
        : quoteName(part.column) + (part.length ? `(${part.length})` : ""),
      part.operatorClass,
      part.descending && "desc",
      part.nulls && `nulls ${part.nulls}`,
    ]),
  );
  const isPrefix = dialect !== "postgres" && method !== "hash";
  return words([
    "create",
    unique && "unique",
    isPrefix && method,
    `index ${quoteName(name)} on ${context.quotedName(entity.table)}`,
    dialect === "postgres" && method && `using ${method}`,
    `(${parts.join(", ")})`,
    include && `include (${include.map(quoteName).join(", ")})`,
    where && `where ${where}`,
  ]);
}

function spellExpression(sql: string, isBare: boolean): string {
  return isBare ? sql : `(${sql})`;
}

function words(items: readonly (string | false | undefined)[]): string {
  return items.filter(Boolean).join(" ");
}
