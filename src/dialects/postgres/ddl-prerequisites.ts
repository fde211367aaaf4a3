import { postgresFacts as facts } from "./facts";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { IndexPart, QualifiedName, Schema, Table } from "../../schema/types";
import { defaultExpressions, nameSql, otherSchemas } from "../sql/clauses";
import { calledFunctions, extensionOf } from "./ddl-functions";
import { typeStatements } from "./ddl-types";

export function prerequisites(schema: Schema): string[] {
  const sequences = defaultExpressions(schema).flatMap(sequencesIn);
  const schemas = new Set([...otherSchemas(schema), ...sequences.map((at) => at.schema)]);
  schemas.delete("public");
  const sequenceNames = new Set(sequences.map((sequence) => nameSql(sequence, facts)));
  return [
    ...[...schemas].map((name) => `CREATE SCHEMA IF NOT EXISTS ${facts.quoteName(name)}`),
    ...extensionsFor(schema).map((name) => `CREATE EXTENSION IF NOT EXISTS "${name}"`),
    ...[...sequenceNames].map((name) => `CREATE SEQUENCE IF NOT EXISTS ${name}`),
    ...typeStatements(schema),
  ];
}

function sequencesIn(sql: string): QualifiedName[] {
  const tokens = tokenize(sql, "postgres");
  return tokens.flatMap((token, index) => {
    const argument = tokens.slice(index + 1, index + 4).find((next) => !isToken(next, "("));
    if (!isToken(token, "nextval") || argument?.type !== "string") return [];
    const [name = "", schema = "public"] = tokenize(argument.value, "postgres")
      .filter((part) => !isToken(part, "."))
      .map(({ type, value }) => (type === "name" ? value : value.toLowerCase()))
      .reverse();
    return { schema, name };
  });
}

function extensionsFor(schema: Schema): string[] {
  const { tables, domains } = schema;
  const types = [...tables.flatMap((table) => table.columns), ...domains].map(({ type }) => type);
  const sql = [
    ...defaultExpressions(schema),
    ...tables.flatMap(sqlIn),
    ...domains.flatMap((domain) => domain.checks.map((check) => check.sql)),
  ];
  const names = new Set([
    ...types.map((type) => type.name),
    ...tables.flatMap((table) =>
      table.indexes.flatMap((index) => index.parts.flatMap((part) => part.operatorClass ?? [])),
    ),
    ...sql.flatMap(calledFunctions),
  ]);
  const extensions = [...names].flatMap((name) => extensionOf(name) ?? []);
  return [...new Set([...extensions, ...tables.flatMap(extensionsForPlainValues)])].sort();
}

/** Without these, GiST and GIN take no plain value, such as the room in "one booking at a time". */
function extensionsForPlainValues({ columns, indexes, exclusions = [] }: Table): string[] {
  const isPlain = ({ column, operatorClass }: IndexPart): boolean => {
    const type = columns.find(({ name }) => name === column)?.type;
    return !operatorClass && !!type && !type.dimensions && !/^(other|json)$/.test(type.kind);
  };
  const methods = [
    ...indexes.flatMap(({ method, parts }) => (method && parts.some(isPlain) ? method : [])),
    ...exclusions.flatMap(({ sql }) =>
      /^using\s+gist\b.*\swith\s+(=|<>)/is.test(sql) ? "gist" : [],
    ),
  ];
  return methods.filter((method) => /^gi(n|st)$/.test(method)).map((method) => `btree_${method}`);
}

function sqlIn({ columns, checks, indexes, definition }: Table): string[] {
  return [
    definition,
    ...columns.map((column) => column.computed?.sql),
    ...checks.map((check) => check.sql),
    ...indexes.flatMap(({ where, parts }) => [where, ...parts.map((part) => part.expression)]),
  ].filter((sql) => sql !== undefined);
}
