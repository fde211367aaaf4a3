// Dotted names, as in SQL: `sales.order`, with double quotes around a part that holds a dot.
import { defaultSchemaOf } from "../../schema/names";
import type { DialectName, QualifiedName } from "../../schema/types";

export function splitName(text: string): string[] {
  if (!text.includes('"')) return text.split(".");
  const parts = text.matchAll(/(?:^|\.)(?:"((?:[^"]|"")*)"(?=\.|$)|([^.]*))/g);
  return Array.from(parts, ([, inQuotes, bare = ""]) => inQuotes?.replaceAll('""', '"') ?? bare);
}

/** Also quotes what would be read as `?`, `[]` or a list of columns after the name. */
export function namePart(name: string): string {
  return /^$|^\s|[."]|[?\])\s]$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

export function readName(text: string, dialect: DialectName): QualifiedName {
  const [first = "", ...rest] = splitName(text);
  if (rest.length === 0) return { schema: defaultSchemaOf(dialect), name: first };
  return { schema: first, name: rest.join(".") };
}

export function writeName({ schema, name }: QualifiedName, dialect: DialectName): string {
  const qualifier = schema === defaultSchemaOf(dialect) ? "" : `${namePart(schema)}.`;
  return qualifier + namePart(name);
}
