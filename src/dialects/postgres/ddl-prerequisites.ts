import { postgresFacts as facts } from "./facts";
import { partsOf } from "../../schema/keys";
import { placeOf } from "../../schema/names";
import { namedSequences } from "../../schema/sequences";
import { splitTokens, tokenize, unwrapTokens } from "../../schema/sql-tokens";
import type { CustomCollation, IndexPart, Schema, Table } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import { defaultExpressions, otherSchemas, sequenceStatements } from "../sql/clauses";
import { enclosedSql } from "../sql/fragments";
import { calledFunctions, extensionOf } from "./ddl-functions";
import { typeStatements, warnOfTypes } from "./ddl-types";

export function prerequisites(schema: Schema, warn: Warn): string[] {
  const sequences = namedSequences(schema);
  const schemas = new Set([...otherSchemas(schema), ...sequences.map((at) => at.schema)]);
  schemas.delete("public");
  warnOfTypes(schema, warn);
  warnOfCollations(schema, warn);
  return [
    ...[...schemas].map((name) => `CREATE SCHEMA IF NOT EXISTS ${facts.quoteName(name)}`),
    ...extensionsFor(schema).map((name) => `CREATE EXTENSION IF NOT EXISTS "${name}"`),
    ...collationStatements(schema),
    ...sequenceStatements(schema, facts),
    ...typeStatements(schema, warn),
  ];
}

export const providedCollations =
  /^(default|C|POSIX|ucs_basic|unicode|pg_\w+|C\..*|.*-x-icu|[a-z]{2,3}_[A-Z]{2}([.@].*)?)$/;

/** One whose SQL would reach beyond its statement is left out, and its users are warned of. */
function creatableCollations({ collations = [] }: Schema): CustomCollation[] {
  return collations.flatMap(({ name, sql }) => {
    const enclosed = enclosedSql(sql, "postgres");
    return enclosed === undefined ? [] : { name, sql: enclosed };
  });
}

function collationStatements(schema: Schema): string[] {
  return creatableCollations(schema).map(
    ({ name, sql }) => `CREATE COLLATION ${facts.quoteName(name)} ${sql}`,
  );
}

function warnOfCollations(schema: Schema, warn: Warn): void {
  const { tables, domains } = schema;
  const created = new Set(creatableCollations(schema).map(({ name }) => name));
  for (const owner of [...tables, ...domains]) {
    const users =
      "columns" in owner
        ? [...owner.columns, ...owner.indexes.flatMap(({ parts }) => parts)]
        : [owner];
    for (const name of new Set(users.flatMap(({ collation }) => collation ?? []))) {
      if (providedCollations.test(name) || created.has(name)) continue;
      const subject = `${placeOf(owner, "postgres")} has the collation ${quoted(name)}`;
      warn("not-created", `${subject}, which the script does not create.`);
    }
  }
}

export function extensionsFor(schema: Schema): string[] {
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
    ...(schema.types ?? []).flatMap(({ sql }) => attributeTypesOf(sql)),
  ]);
  const extensions = [...names].flatMap((name) => extensionOf(name) ?? []);
  return [...new Set([...extensions, ...tables.flatMap(extensionsForPlainValues)])].sort();
}

/** Without these, GiST and GIN take no plain value, such as the room in "one booking at a time". */
function extensionsForPlainValues(table: Table): string[] {
  const { columns, indexes, exclusions = [], primaryKey = [], uniques } = table;
  const isPlain = ({ column, operatorClass }: IndexPart): boolean => {
    const type = columns.find(({ name }) => name === column)?.type;
    return !operatorClass && !!type && !type.dimensions && !/^(other|json)$/.test(type.kind);
  };
  const methods = [
    ...indexes.flatMap(({ method, parts }) => (method && parts.some(isPlain) ? method : [])),
    ...[primaryKey, uniques]
      .flat()
      .flatMap((key) => (key.temporal && partsOf(key).some(isPlain) ? "gist" : [])),
    ...exclusions.flatMap(({ sql }) =>
      /^using\s+gist\b.*\swith\s+(=|<>)/is.test(sql) ? "gist" : [],
    ),
  ];
  return methods.filter((method) => /^gi(n|st)$/.test(method)).map((method) => `btree_${method}`);
}

/** The word after each name in `(a citext, b integer)`. */
function attributeTypesOf(sql: string): string[] {
  return splitTokens(unwrapTokens(tokenize(sql, "postgres")), ",").flatMap(
    ([, type]) => type?.value ?? [],
  );
}

export function sqlIn({ columns, checks, indexes, definition }: Table): string[] {
  return [
    definition,
    ...columns.map((column) => column.computed?.sql),
    ...checks.map((check) => check.sql),
    ...indexes.flatMap(({ where, parts }) => [where, ...parts.map((part) => part.expression)]),
  ].filter((sql) => sql !== undefined);
}
