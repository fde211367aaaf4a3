import { defaultSchemaOf, keyOf } from "./names";
import { isToken, tokenize, type Token } from "./sql-tokens";
import type { Column, DialectName, QualifiedName, Schema, Sequence, Table } from "./types";

/** The sequences that a column's or domain's default draws from. */
export function sequencesOf(
  { default: value }: Pick<Column, "default">,
  dialect: DialectName,
): QualifiedName[] {
  if (value?.kind !== "expression" || !/nextval/i.test(value.sql)) return [];
  const tokens = tokenize(value.sql, dialect);
  return tokens.flatMap((token, index) => {
    if (!isToken(token, "nextval")) return [];
    const argument = tokens.slice(index + 1).filter((next) => !isToken(next, "("));
    const [name, schema = defaultSchemaOf(dialect)] = namePartsOf(argument, dialect).reverse();
    return name === undefined ? [] : { schema, name };
  });
}

/** PostgreSQL takes the name in a string, and MariaDB as it is. */
function namePartsOf([first, dot, second]: readonly Token[], dialect: DialectName): string[] {
  if (dialect === "mysql") {
    return [first, isToken(dot, ".") ? second : undefined].flatMap((part) => part?.value ?? []);
  }
  return tokenize(first?.type === "string" ? first.value : "", dialect)
    .filter((part) => !isToken(part, "."))
    .map(({ type, value }) => (type === "name" ? value : value.toLowerCase()));
}

/** The sequences that the defaults of a schema name. */
export function namedSequences({ dialect, tables, domains }: Schema): QualifiedName[] {
  return [...tables.flatMap((table) => table.columns), ...domains].flatMap((owner) =>
    sequencesOf(owner, dialect),
  );
}

export function isOwnedBy({ schema, ownedBy }: Sequence, table: Table, column: Column): boolean {
  return schema === table.schema && ownedBy?.table === table.name && ownedBy.column === column.name;
}

/** The schema with those of the sequences that it draws from. An owner that it lacks is left out. */
export function withUsedSequences(schema: Schema, candidates: readonly Sequence[]): Schema {
  const { sequences: replaced, ...rest } = schema;
  if (candidates.length === 0) return rest;
  const named = new Set(namedSequences(schema).map(keyOf));
  const tables = new Map(schema.tables.map((table) => [keyOf(table), table]));
  const sequences = candidates.flatMap((sequence): Sequence[] => {
    const { ownedBy, ...unowned } = sequence;
    const table = ownedBy && tables.get(keyOf({ schema: sequence.schema, name: ownedBy.table }));
    const owner = table?.columns.find(({ name }) => name === ownedBy?.column);
    if (!named.has(keyOf(sequence)) && owner?.generated !== "serial") return [];
    return [owner ? sequence : unowned];
  });
  return sequences.length > 0 ? { ...rest, sequences } : rest;
}
