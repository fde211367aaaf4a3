import { stringLiteral } from "../../emit/literals";
import { arrayText, bitLiteral, bracketed, sequenceOf } from "../../mapping/defaults";
import { isNumeric, wordFor } from "../../schema/column-type";
import type { Column, ColumnType, Table } from "../../schema/types";
import type { TypeOrmContext } from "./context";
import { raw } from "./decorator";
import { respelledExpression, respelledLiteral } from "./quirks/default-spellings";
import { escapedText } from "./quirks/unescaped-defaults";

export interface OrmDefault {
  readonly code?: string;
  readonly generated?: "increment" | "identity" | "uuid";
  /** The database may spell it in a way that TypeORM takes for another default. */
  readonly isMisread?: boolean;
}

export function ormDefaultOf(column: Column, table: Table, context: TypeOrmContext): OrmDefault {
  const { default: given, generated, type } = column;
  const { hasIdentities, uuid, bareDefault } = context.profile;
  const { dialect } = context.model;
  if (generated && generated !== "system")
    return { generated: hasIdentities && generated !== "serial" ? "identity" : "increment" };
  // TypeORM reads a column back after an insert only if it declares a default.
  // In 0.3, this one also makes it nullable.
  if (!given)
    return context.isNullableInCatalog(column) && hasDomainDefault(type, context)
      ? { code: "null" }
      : {};
  if (given.kind === "expression") {
    if (hasIdentities && hasOwnSequence(column, table)) return { generated: "increment" };
    if (uuid?.sql.test(given.sql) && (type.kind === "uuid" || !uuid.isRepeated))
      return { generated: "uuid", code: uuid.isRepeated ? raw(given.sql) : undefined };
    // Where some defaults need brackets, those of a large type always do.
    const isLarge = /^(blob|text|json)$/.test(type.kind) || context.isShape(type);
    const sql = bracketed(given.sql, bareDefault && isLarge ? /^$/ : bareDefault);
    return respelledExpression(sql, dialect) ?? { code: raw(sql) };
  }
  const { value } = given;
  if (typeof value !== "string") return escapedText(arrayText(value, type.kind), type, dialect);
  if (type.words) return { code: stringLiteral(wordFor(value, type.words)) };
  if (type.kind === "boolean")
    return { code: context.isBit(type) ? raw(bitLiteral(value)) : value };
  const respelled = respelledLiteral(value, column, dialect);
  if (respelled || !isNumeric(type.kind)) return respelled ?? escapedText(value, type, dialect);
  return { code: String(Number(value)) === value ? value : raw(value) };
}

function hasDomainDefault(type: ColumnType, context: TypeOrmContext): boolean {
  const domain = type.arrayOfDomain ? undefined : context.domainOf(type);
  return domain !== undefined && (!!domain.default || hasDomainDefault(domain.type, context));
}

function hasOwnSequence(column: Column, table: Table): boolean {
  const own = `${table.name}_${column.name}_seq`;
  const sequence = sequenceOf(column)?.replaceAll('"', "");
  return sequence === own || sequence === `${table.schema}.${own}`;
}
