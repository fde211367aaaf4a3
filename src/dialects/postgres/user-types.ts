import { arrayOf, domainColumnType, enumColumnType } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import { unwrapSql } from "../../schema/sql-tokens";
import type { Check, ColumnType, Domain, EnumType } from "../../schema/types";
import { compact, groupBy, indexBy } from "../../support/collections";
import { otherType } from "../type-spelling";
import type { CheckRow, UserTypeRow } from "./catalog-rows";
import { parsePostgresDefault } from "./defaults";
import type { Catalog } from "./read-catalog";
import { parseType } from "./types";

export interface UserTypes {
  readonly enums: readonly EnumType[];
  readonly domains: readonly Domain[];
  resolve(oid: number, spelling: string, dimensions: number): ColumnType;
  /** Whether the type is a domain with a default, which may be that of its base. */
  hasDefault(type: ColumnType): boolean;
}

/** The enums and domains, and the way from a column's type to its base. */
export function readUserTypes(catalog: Catalog): UserTypes {
  const { userTypes } = catalog;
  const byOid = indexBy(userTypes, (row) => row.oid);
  const byArrayOid = indexBy(userTypes, (row) => row.array_oid);
  const checks = groupBy(
    catalog.checks.filter((row) => row.is_domain),
    (row) => row.owner,
  );
  const withDefault = new Set(userTypes.filter((row) => row.expression !== null).map(keyOf));
  const resolved = new Map<string, ColumnType>();

  function resolve(oid: number, spelling: string, dimensions: number): ColumnType {
    const key = `${oid} ${dimensions} ${spelling}`;
    let type = resolved.get(key);
    if (!type) {
      const element = spelling.replace(/\[\]$/, "");
      const row = byOid.get(oid) ?? byArrayOid.get(oid);
      const base = row ? typeOf(row) : (parseType(element) ?? otherType(element));
      // A view's array column declares no dimensions.
      type = arrayOf(base, element === spelling ? 0 : Math.max(dimensions, 1));
      resolved.set(key, type);
    }
    return type;
  }

  function typeOf(row: UserTypeRow): ColumnType {
    if (row.labels) return enumColumnType(toEnum(row));
    return row.builtin ? toDomain(row).type : domainColumnType(toDomain(row));
  }

  function toDomain(row: UserTypeRow): Domain {
    const type = resolve(row.base_oid, row.base, row.dimensions);
    return compact({
      schema: row.schema,
      name: row.name,
      type,
      nullable: !row.not_null,
      default: row.expression === null ? undefined : parsePostgresDefault(row.expression, type),
      collation: row.collation ?? undefined,
      checks: checks.get(row.oid)?.map(toCheck) ?? [],
      comment: row.comment ?? undefined,
    });
  }

  return {
    enums: userTypes.filter((row) => row.labels).map(toEnum),
    domains: userTypes.filter((row) => !row.labels && !row.builtin).map(toDomain),
    resolve,
    hasDefault: ({ domain, arrayOfDomain }) =>
      !!domain && !arrayOfDomain && withDefault.has(keyOf(domain)),
  };
}

function toEnum({ schema, name, labels, comment }: UserTypeRow): EnumType {
  return compact({ schema, name, values: labels ?? [], comment: comment ?? undefined });
}

export function toCheck(row: CheckRow): Check {
  return compact({
    name: row.name,
    sql: unwrapSql(row.sql ?? "", "postgres"),
    notValidated: !row.validated || undefined,
    notEnforced: !row.enforced || undefined,
    noInherit: (row.no_inherit && !row.is_domain) || undefined,
  });
}
