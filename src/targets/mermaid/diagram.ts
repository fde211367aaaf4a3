import type { RowModel } from "../../model/types";
import { holdsUniqueKey, uniqueKeysOf } from "../../schema/keys";
import type { ColumnType, QualifiedName } from "../../schema/types";
import type { Link } from "./links";
import { escapeText, toWord } from "./text";

export interface DrawnTable {
  readonly row: RowModel;
  readonly links: readonly Link[];
}

/** The tables of one schema. A table of another schema is a box without columns. */
export function diagramOf(tables: readonly DrawnTable[]): string {
  const lines = [
    ...tables.flatMap(boxOf),
    // Subclasses that share a table can declare the same link.
    ...new Set(tables.flatMap(({ row, links }) => links.map((link) => lineOf(link, row)))),
  ];
  return ["erDiagram", ...lines.map((line) => `  ${line}`)].join("\n");
}

function boxOf({ row: { table, primaryKey }, links }: DrawnTable): string[] {
  const foreign = new Set([...table.foreignKeys, ...links].flatMap(({ columns }) => columns));
  const unique = new Set(uniqueKeysOf(table).flatMap((key) => (key.length === 1 ? key : [])));
  const columns = table.columns.map(({ name, type }) => {
    const isPrimary = primaryKey.includes(name);
    const isUnique = unique.has(name) && !(isPrimary && primaryKey.length === 1);
    const keys = [isPrimary && "PK", foreign.has(name) && "FK", isUnique && "UK"].filter(Boolean);
    const word = toWord(name);
    // Underscores at both ends would be read as Markdown's emphasis.
    const trueName = word !== name || /^_.*_$/.test(name) ? `"${escapeText(name)}"` : "";
    return `  ${[typeWord(type), word, keys.join(", "), trueName].filter(Boolean).join(" ")}`;
  });
  const label = table.kind === "table" ? "" : `["${escapeText(table.name)} (view)"]`;
  return [`${nameOf(table, table.schema)}${label} {`, ...columns, "}"];
}

/** Without a precision and scale, since older versions of Mermaid take no comma in a type. */
function typeWord(type: ColumnType): string {
  const name = toWord(type.enum?.name ?? (type.name || "untyped"));
  const length = type.length !== undefined && type.length > 0 ? `(${type.length})` : "";
  return name + length + "[]".repeat(type.dimensions ?? 0);
}

/** A solid line marks a key that is part of the primary key, as is usual in crow's foot notation. */
function lineOf({ to, columns, isOneOfSeveral }: Link, row: RowModel): string {
  const { table, primaryKey } = row;
  const isOptional =
    isOneOfSeveral ||
    row.fields.some((field) => field.nullable && columns.includes(field.column.name));
  const holdsPrimaryKey =
    primaryKey.length > 0 && primaryKey.every((name) => columns.includes(name));
  const isSingle = !isOneOfSeveral && (holdsPrimaryKey || holdsUniqueKey(table, columns));
  const isIdentifying = columns.every((name) => primaryKey.includes(name));
  const line = `${isOptional ? "|o" : "||"}${isIdentifying ? "--" : ".."}${isSingle ? "o|" : "o{"}`;
  const label = columns.map(escapeText).join(", ");
  return `${nameOf(to, table.schema)} ${line} ${nameOf(table, table.schema)} : "${label}"`;
}

/** A dot inside a name is escaped, so two tables never get one name. */
function nameOf({ schema, name }: QualifiedName, current: string): string {
  return `"${schema === current ? "" : `${escapeText(schema)}.`}${escapeText(name)}"`;
}
