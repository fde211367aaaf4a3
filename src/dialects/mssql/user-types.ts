import { domainColumnType } from "../../schema/column-type";
import type { ColumnType, Domain } from "../../schema/types";
import { compact, indexBy } from "../../support/collections";
import { otherType } from "../type-spelling";
import { commentOf } from "./columns";
import type { ColumnRow, TypeRow, TypeSizeRow } from "./queries";
import { parseType, takesFraction } from "./types";

export interface UserTypes {
  readonly domains: readonly Domain[];
  typeOf(column: ColumnRow): ColumnType;
}

/** The alias types, which become domains, and the way from a column's row to its type. */
export function readUserTypes(
  types: readonly TypeRow[],
  schemaName: (id: number) => string,
): UserTypes {
  const byId = indexBy(types, (row) => row.user_type_id);
  const parsed = new Map<string, ColumnType>();

  function builtIn(id: number, size: TypeSizeRow): ColumnType {
    // CLR types share a system type that has no row of its own.
    const spelling = spell(byId.get(id)?.name ?? "clr", size);
    const type = parsed.get(spelling) ?? parseType(spelling) ?? otherType(spelling);
    parsed.set(spelling, type);
    return type;
  }

  // An alias's NOT NULL is only a default for its columns, which report their own nullability.
  const toDomain = (row: TypeRow): Domain =>
    compact({
      schema: schemaName(row.schema_id),
      name: row.name,
      type: builtIn(row.system_type_id, row),
      nullable: true,
      checks: [],
      comment: commentOf(row),
    });
  const aliases = types.filter((row) => row.is_user_defined && !row.is_assembly_type);
  const domains = new Map(aliases.map((row) => [row.user_type_id, toDomain(row)]));

  function typeOf(column: ColumnRow): ColumnType {
    const domain = domains.get(column.user_type_id);
    if (domain) return domainColumnType(domain);
    const row = byId.get(column.user_type_id);
    if (row?.is_user_defined) return otherType(`${schemaName(row.schema_id)}.${row.name}`);
    // An alias that the login may not see has no row, but its base has.
    return builtIn(row ? column.user_type_id : column.system_type_id, column);
  }

  return { domains: [...domains.values()], typeOf };
}

/** The catalog fills in sizes for every type; only those that the type is declared with count. */
function spell(name: string, size: TypeSizeRow): string {
  if (name === "timestamp") return "rowversion";
  if (name === "decimal" || name === "numeric") return `${name}(${size.precision},${size.scale})`;
  if (takesFraction(name)) return `${name}(${size.scale})`;
  if (name === "vector" && size.vector_dimensions) return `${name}(${size.vector_dimensions})`;
  if (!/^n?(var)?(char|binary)$/.test(name)) return name;
  if (size.max_length === -1) return `${name}(max)`;
  return `${name}(${name.startsWith("n") ? size.max_length / 2 : size.max_length})`;
}
