import { postgresFacts as facts } from "./facts";
import { keyOf } from "../../schema/names";
import type { Column, ColumnType, Domain, EnumType, Schema } from "../../schema/types";
import { indexBy } from "../../support/collections";
import { inDependencyOrder } from "../../support/dependency-order";
import { checkSql, commentOnSql, defaultSql, isOperand, nameSql, words } from "../sql/clauses";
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

export function isProvidedType({ name, domain }: ColumnType): boolean {
  return domain !== undefined || isSystemType(name);
}

export function postgresDefaultSql(owner: Column | Domain): string | undefined {
  return defaultSql(owner, facts, (sql) => isOperand(sql, facts));
}

export function typeStatements({ enums, domains }: Schema): string[] {
  const byName = indexBy(domains, keyOf);
  const baseOf = ({ type }: Domain): Domain[] =>
    [type.domain ?? []].flat().flatMap((base) => byName.get(keyOf(base)) ?? []);
  return [
    ...enums.flatMap(enumStatements),
    ...inDependencyOrder(domains, baseOf).flatMap(domainStatements),
  ];
}

function enumStatements(type: EnumType): string[] {
  const labels = type.values.map(facts.quoteText).join(", ");
  return [`CREATE TYPE ${nameSql(type, facts)} AS ENUM (${labels})`, ...commentOn("TYPE", type)];
}

function domainStatements(domain: Domain): string[] {
  const name = nameSql(domain, facts);
  const create = words(
    `CREATE DOMAIN ${name} AS ${typeSql(domain.type)}`,
    !domain.nullable && "NOT NULL",
    postgresDefaultSql(domain),
    ...domain.checks.map((check) => !check.notValidated && checkSql(check, facts)),
  );
  const unvalidated = domain.checks
    .filter((check) => check.notValidated)
    .map((check) => `ALTER DOMAIN ${name} ADD ${checkSql(check, facts)} NOT VALID`);
  return [create, ...unvalidated, ...commentOn("DOMAIN", domain)];
}

function commentOn(kind: string, type: EnumType | Domain): string[] {
  const text = type.comment?.replaceAll("\0", "");
  const name = `${facts.quoteName(type.schema)}.${facts.quoteName(type.name)}`;
  return text ? [commentOnSql(`${kind} ${name}`, text, facts)] : [];
}
