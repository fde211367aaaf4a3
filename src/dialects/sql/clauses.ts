// The parts of a statement that all engines spell alike.
import { defaultSchemaOf, keyOf } from "../../schema/names";
import { namedSequences } from "../../schema/sequences";
import { wordFor } from "../../schema/column-type";
import { spellingOf } from "../../schema/spelled-default";
import { closingBracket, isToken, tokenize } from "../../schema/sql-tokens";
import type {
  Check,
  Column,
  ForeignKey,
  Index,
  IndexPart,
  Key,
  Options,
  QualifiedName,
  Schema,
  Table,
} from "../../schema/types";
import { uniqueBy } from "../../support/collections";
import type { Facts } from "../facts";
import { literalSql } from "./sql-text";

/** Joins the parts that are there. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function nameSql({ schema, name }: QualifiedName, facts: Facts): string {
  const own = facts.quoteName(name);
  return schema === defaultSchemaOf(facts.dialect) ? own : `${facts.quoteName(schema)}.${own}`;
}

export function listSql(names: readonly string[], facts: Facts): string {
  return `(${names.map(facts.quoteName).join(", ")})`;
}

/** For a name that is the engine's own as a rule, such as an index method. */
export function wordSql(name: string, facts: Facts): string {
  return /^[a-z_]\w*$/i.test(name) ? name : facts.quoteName(name);
}

export function otherSchemas({
  dialect,
  tables,
  enums,
  domains,
  types = [],
  sequences = [],
}: Schema): string[] {
  const names = new Set(
    [...tables, ...enums, ...domains, ...types, ...sequences].map(({ schema }) => schema),
  );
  names.delete(defaultSchemaOf(dialect));
  return [...names].sort();
}

export function constraintSql(name: string | undefined, body: string, facts: Facts): string {
  return words(name !== undefined && `CONSTRAINT ${facts.quoteName(name)}`, body);
}

export function keySql(kind: "PRIMARY KEY" | "UNIQUE", key: Key, facts: Facts): string {
  const columns = key.columns.map(facts.quoteName).join(", ");
  const body = words(
    kind,
    key.nullsNotDistinct && "NULLS NOT DISTINCT",
    `(${words(columns, key.temporal && "WITHOUT OVERLAPS")})`,
    key.include && `INCLUDE ${listSql(key.include, facts)}`,
    withSql(key.options, facts),
    deferralSql(key),
  );
  return constraintSql(key.name, body, facts);
}

export function withSql(options: Options | undefined, facts: Facts): string | undefined {
  const settings = Object.entries(options ?? {}).map(([name, value]) => {
    const isBare = /^([a-z_]+|\d+(\.\d+)?)$/.test(value);
    return `${wordSql(name, facts)} = ${isBare ? value : facts.quoteText(value)}`;
  });
  return options && `WITH (${settings.join(", ")})`;
}

export function deferralSql({ deferrable }: Key): string | undefined {
  return deferrable && (deferrable === "deferred" ? "DEFERRABLE INITIALLY DEFERRED" : "DEFERRABLE");
}

export function actionsSql({ onDelete, onUpdate }: ForeignKey): string[] {
  return [`ON DELETE ${onDelete.toUpperCase()}`, `ON UPDATE ${onUpdate.toUpperCase()}`];
}

export function checkSql({ name, sql, noInherit }: Check, facts: Facts): string {
  return constraintSql(name, words(`CHECK (${sql})`, noInherit && "NO INHERIT"), facts);
}

/** `isBare` says which expressions the engine takes without brackets. */
export function defaultSql(
  column: Pick<Column, "default" | "spelledDefault" | "type">,
  facts: Facts,
  isBare: (sql: string) => boolean,
): string | undefined {
  const { default: value, type } = column;
  const spelling = spellingOf(column);
  if (spelling !== undefined) return `DEFAULT ${spelling}`;
  if (!value) return undefined;
  if (value.kind === "expression") {
    return `DEFAULT ${isBare(value.sql) ? value.sql : `(${value.sql})`}`;
  }
  if (typeof value.value === "string") {
    if (type.words) return `DEFAULT ${facts.quoteText(wordFor(value.value, type.words))}`;
    const sql = type.dimensions
      ? facts.quoteText(value.value)
      : literalSql(value.value, type, facts);
    return `DEFAULT ${sql}`;
  }
  const items = value.value.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`);
  return `DEFAULT ${facts.quoteText(`{${items.join(",")}}`)}`;
}

/** Whether the SQL is one word, one call, or all in brackets. */
export function isOperand(sql: string, { dialect }: Facts): boolean {
  const tokens = tokenize(sql, dialect);
  const open = tokens[0]?.type === "word" ? 1 : 0;
  const isBracketed = isToken(tokens[open], "(");
  return tokens.length === 1 || (isBracketed && closingBracket(tokens, open) === tokens.length - 1);
}

export function partSql({ column, expression }: IndexPart, facts: Facts): string {
  return column === undefined ? `(${expression})` : facts.quoteName(column);
}

export function orderedPartsSql({ parts }: Pick<Index, "parts">, facts: Facts): string {
  const list = parts.map((part) =>
    words(
      partSql(part, facts),
      part.collation !== undefined && `COLLATE ${wordSql(part.collation, facts)}`,
      part.descending && "DESC",
    ),
  );
  return `(${list.join(", ")})`;
}

/** `body` is what stands between the table's name and INCLUDE. */
export function createIndexSql(
  index: Index,
  table: Table,
  facts: Facts,
  body = orderedPartsSql(index, facts),
  kind: string | undefined = index.unique && "UNIQUE",
): string {
  return words(
    "CREATE",
    kind,
    "INDEX",
    index.name !== undefined && facts.quoteName(index.name),
    `ON ${nameSql(table, facts)} ${body}`,
    index.include && `INCLUDE ${listSql(index.include, facts)}`,
    index.nullsNotDistinct && "NULLS NOT DISTINCT",
    withSql(index.options, facts),
    index.where !== undefined && `WHERE ${index.where}`,
  );
}

/** Also makes those that a default names and the Schema does not describe. */
export function sequenceStatements(schema: Schema, facts: Facts): string[] {
  const listed = schema.sequences ?? [];
  const unlisted = uniqueBy(namedSequences(schema), keyOf, listed.map(keyOf));
  return [
    ...listed.map((at) => words(`CREATE SEQUENCE ${nameSql(at, facts)}`, at.options)),
    ...unlisted.map((at) => `CREATE SEQUENCE IF NOT EXISTS ${nameSql(at, facts)}`),
  ];
}

export function commentOnSql(object: string, text: string, facts: Facts): string {
  return `COMMENT ON ${object} IS ${facts.quoteText(text)}`;
}

/** `kinds` has the engine's word for each kind of table. */
export function commentStatement(
  kinds: Readonly<Record<Table["kind"], string>>,
  facts: Facts,
): (text: string, table: Table, column?: Column) => string {
  return (text, table, column) => {
    const name = nameSql(table, facts) + (column ? `.${facts.quoteName(column.name)}` : "");
    return commentOnSql(`${column ? "COLUMN" : kinds[table.kind]} ${name}`, text, facts);
  };
}

/** The expressions of the columns' and domains' defaults. */
export function defaultExpressions({ tables, domains }: Schema): string[] {
  return [...tables.flatMap((table) => table.columns), ...domains].flatMap((owner) =>
    owner.default?.kind === "expression" ? owner.default.sql : [],
  );
}

/** The longest start of a text whose size is within a limit. */
export function cutText(text: string, limit: number, sizeOf: (text: string) => number): string {
  if (sizeOf(text) <= limit) return text;
  let size = 0;
  return [...text].filter((character) => (size += sizeOf(character)) <= limit).join("");
}
