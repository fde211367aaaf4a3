// The parts of a statement that all engines spell alike.
import { defaultSchemaOf } from "../../schema/names";
import { closingBracket, isToken, tokenize } from "../../schema/sql-tokens";
import type {
  Check,
  Column,
  ForeignKey,
  Index,
  IndexPart,
  Key,
  QualifiedName,
  Schema,
  Table,
} from "../../schema/types";
import type { EngineRules } from "../translate/engine-rules";
import { literalSql } from "../translate/sql-text";

/** Joins the parts that are there. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function nameSql({ schema, name }: QualifiedName, rules: EngineRules): string {
  const own = rules.quoteName(name);
  return schema === defaultSchemaOf(rules.dialect) ? own : `${rules.quoteName(schema)}.${own}`;
}

export function listSql(names: readonly string[], rules: EngineRules): string {
  return `(${names.map(rules.quoteName).join(", ")})`;
}

/** For a name that is the engine's own as a rule, such as an index method. */
export function wordSql(name: string, rules: EngineRules): string {
  return /^[a-z_]\w*$/i.test(name) ? name : rules.quoteName(name);
}

export function otherSchemas({ dialect, tables, enums, domains }: Schema): string[] {
  const names = new Set([...tables, ...enums, ...domains].map(({ schema }) => schema));
  names.delete(defaultSchemaOf(dialect));
  return [...names].sort();
}

export function constraintSql(name: string | undefined, body: string, rules: EngineRules): string {
  return words(name !== undefined && `CONSTRAINT ${rules.quoteName(name)}`, body);
}

export function keySql(kind: "PRIMARY KEY" | "UNIQUE", key: Key, rules: EngineRules): string {
  const body = words(kind, listSql(key.columns, rules), deferralSql(key));
  return constraintSql(key.name, body, rules);
}

export function deferralSql({ deferrable }: Key): string | undefined {
  return deferrable && (deferrable === "deferred" ? "DEFERRABLE INITIALLY DEFERRED" : "DEFERRABLE");
}

export function actionsSql({ onDelete, onUpdate }: ForeignKey): string[] {
  return [`ON DELETE ${onDelete.toUpperCase()}`, `ON UPDATE ${onUpdate.toUpperCase()}`];
}

export function checkSql({ name, sql }: Check, rules: EngineRules): string {
  return constraintSql(name, `CHECK (${sql})`, rules);
}

/** `isBare` says which expressions the engine takes without brackets. */
export function defaultSql(
  { default: value, type }: Pick<Column, "default" | "type">,
  rules: EngineRules,
  isBare: (sql: string) => boolean,
): string | undefined {
  if (!value) return undefined;
  if (value.kind === "expression") {
    return `DEFAULT ${isBare(value.sql) ? value.sql : `(${value.sql})`}`;
  }
  if (typeof value.value === "string") {
    const sql = type.dimensions
      ? rules.quoteText(value.value)
      : literalSql(value.value, type, rules);
    return `DEFAULT ${sql}`;
  }
  const items = value.value.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`);
  return `DEFAULT ${rules.quoteText(`{${items.join(",")}}`)}`;
}

/** Whether the SQL is one word, one call, or all in brackets. */
export function isOperand(sql: string, { dialect }: EngineRules): boolean {
  const tokens = tokenize(sql, dialect);
  const open = tokens[0]?.type === "word" ? 1 : 0;
  const isBracketed = isToken(tokens[open], "(");
  return tokens.length === 1 || (isBracketed && closingBracket(tokens, open) === tokens.length - 1);
}

export function partSql({ column, expression }: IndexPart, rules: EngineRules): string {
  return column === undefined ? `(${expression})` : rules.quoteName(column);
}

export function orderedPartsSql({ parts }: Index, rules: EngineRules): string {
  return `(${parts.map((part) => words(partSql(part, rules), part.descending && "DESC")).join(", ")})`;
}

/** `body` is what stands between the table's name and INCLUDE. */
export function createIndexSql(
  index: Index,
  table: Table,
  rules: EngineRules,
  body = orderedPartsSql(index, rules),
  kind: string | undefined = index.unique && "UNIQUE",
): string {
  return words(
    "CREATE",
    kind,
    "INDEX",
    index.name !== undefined && rules.quoteName(index.name),
    `ON ${nameSql(table, rules)} ${body}`,
    index.include && `INCLUDE ${listSql(index.include, rules)}`,
    index.where !== undefined && `WHERE ${index.where}`,
  );
}

export function commentOnSql(object: string, text: string, rules: EngineRules): string {
  return `COMMENT ON ${object} IS ${rules.quoteText(text)}`;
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
