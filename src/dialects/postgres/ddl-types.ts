import { postgresFacts as facts } from "./facts";
import { keyOf, placeOf } from "../../schema/names";
import { typesNamedBy } from "../../schema/type-names";
import type { Column, ColumnType, CustomType, Domain, EnumType, Schema } from "../../schema/types";
import { indexBy } from "../../support/collections";
import { inDependencyOrder } from "../../support/dependency-order";
import { quoted, type Warn } from "../../support/problems";
import { checkSql, commentOnSql, defaultSql, isOperand, nameSql, words } from "../sql/clauses";
import { enclosedSql } from "../sql/fragments";
import { restated } from "./ddl-restate";
import { parseType } from "./types";

export function typeSql(type: ColumnType): string {
  const named = type.domain ?? type.enum;
  // A domain over an array has its dimensions already.
  const dimensions = type.domain ? Number(type.arrayOfDomain ?? 0) : (type.dimensions ?? 0);
  if (!named) return type.native + "[]".repeat(dimensions);
  // A bare name would find the engine's own type first.
  const isHidden = named.schema === "public" && isSystemType(named.name);
  return (isHidden ? '"public".' : "") + nameSql(named, facts) + "[]".repeat(dimensions);
}

const systemTypes =
  /^("char"|reg(class|config|namespace|oper|proc|procedure|role|type)|[xct]id8?|pg_\w+|txid_snapshot|aclitem|(half|sparse)vec)$/;
const pseudoTypes = /^(record|void|trigger|unknown|internal|any\w*|(big|small)?serial\d?)$/;

function isSystemType(name: string): boolean {
  return parseType(name) !== undefined || systemTypes.test(name) || pseudoTypes.test(name);
}

/** Names the columns whose type is neither the engine's nor among the schema's. */
export function warnOfTypes({ tables, types = [] }: Schema, warn: Warn): void {
  const rowTypes = tables.filter(({ kind }) => kind === "table");
  const created = new Set([...rowTypes, ...types, ...types.flatMap(typesNamedBy)].map(keyOf));
  for (const table of rowTypes) {
    for (const { name, type } of table.columns) {
      if (type.kind !== "other" || type.domain || isSystemType(type.name)) continue;
      if (typesNamedBy(type).some((named) => created.has(keyOf(named)))) continue;
      const subject = `${placeOf(table, "postgres", name)} has the type ${quoted(type.native)}`;
      warn("not-created", `${subject}, which the script does not create.`);
    }
  }
}

export function postgresDefaultSql(owner: Column | Domain): string | undefined {
  return defaultSql(owner, facts, (sql) => isOperand(sql, facts));
}

export function typeStatements({ enums, domains, types = [] }: Schema, warn: Warn): string[] {
  const all = [...domains, ...types];
  const byName = indexBy(all, keyOf);
  const needsOf = (type: Domain | CustomType): (Domain | CustomType)[] =>
    typesNamedBy(type).flatMap((name) => byName.get(keyOf(name)) ?? []);
  return [
    ...enums.flatMap(enumStatements),
    ...inDependencyOrder(all, needsOf).flatMap((type) =>
      "sql" in type ? customStatements(type, warn) : domainStatements(type),
    ),
  ];
}

function customStatements(type: CustomType, warn: Warn): string[] {
  const sql = enclosedSql(type.sql, "postgres");
  if (sql !== undefined) return [`CREATE TYPE ${nameSql(type, facts)} AS ${sql}`];
  const cause = `${quoted(type.sql)} is not one SQL expression`;
  warn("not-created", `The type ${placeOf(type, "postgres")} is left out: ${cause}.`);
  return [];
}

function enumStatements(type: EnumType): string[] {
  const labels = type.values.map(facts.quoteText).join(", ");
  return [`CREATE TYPE ${nameSql(type, facts)} AS ENUM (${labels})`, ...commentOn("TYPE", type)];
}

function domainStatements(domain: Domain): string[] {
  const name = nameSql(domain, facts);
  const checks = domain.checks.map((check) => ({ ...check, sql: restated(check.sql) }));
  const create = words(
    `CREATE DOMAIN ${name} AS ${typeSql(domain.type)}`,
    domain.collation !== undefined && `COLLATE ${facts.quoteName(domain.collation)}`,
    !domain.nullable && "NOT NULL",
    postgresDefaultSql(domain),
    ...checks.map((check) => !check.notValidated && checkSql(check, facts)),
  );
  const unvalidated = checks
    .filter((check) => check.notValidated)
    .map((check) => `ALTER DOMAIN ${name} ADD ${checkSql(check, facts)} NOT VALID`);
  return [create, ...unvalidated, ...commentOn("DOMAIN", domain)];
}

function commentOn(kind: string, type: EnumType | Domain): string[] {
  const text = type.comment?.replaceAll("\0", "");
  const name = `${facts.quoteName(type.schema)}.${facts.quoteName(type.name)}`;
  return text ? [commentOnSql(`${kind} ${name}`, text, facts)] : [];
}
