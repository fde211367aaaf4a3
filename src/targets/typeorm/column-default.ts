// A default, spelled so that TypeORM both creates it and recognizes it again.
import { stringLiteral, valueLiteral } from "../../emit/literals";
import { isInteger, isNumeric } from "../../schema/column-type";
import type { Column, ColumnType, DialectName, Table } from "../../schema/types";
import { sequenceOf } from "../orm/sequence-default";

export interface OrmDefault {
  readonly code?: string;
  readonly generated?: "increment" | "identity" | "uuid";
  /** The database may spell it in a way that TypeORM takes for another default. */
  readonly isMisread?: boolean;
}

export function ormDefaultOf(column: Column, table: Table, dialect: DialectName): OrmDefault {
  const { default: value, generated, type } = column;
  if (generated && generated !== "system") {
    if (dialect !== "postgres") return { generated: "increment" };
    // TypeORM knows a serial by its sequence's name, which stays behind when a table is renamed.
    return generated === "serial"
      ? { generated: "increment", isMisread: true }
      : { generated: "identity" };
  }
  if (!value) return {};
  if (value.kind === "literal") {
    return typeof value.value === "string"
      ? literalDefault(value.value, type, dialect)
      : arrayDefault(value.value, type);
  }
  if (dialect === "postgres") return postgresExpression(value.sql, column, table);
  if (dialect === "mssql" && /^newsequentialid\(\)$/i.test(value.sql)) return { generated: "uuid" };
  if (dialect === "mysql" && !/^(current_timestamp(\(\d?\))?|now\(\d?\))$/i.test(value.sql)) {
    // MySQL wants brackets around an expression, and MariaDB reports only some with them.
    const isConstant = /^([bx]?'|0x)/i.test(value.sql);
    return { code: raw(isConstant ? value.sql : `(${value.sql})`), isMisread: true };
  }
  return { code: raw(value.sql) };
}

function raw(sql: string): string {
  return `() => ${stringLiteral(sql)}`;
}

function literalDefault(text: string, type: ColumnType, dialect: DialectName): OrmDefault {
  if (type.kind === "boolean") {
    if (type.name === "bit" && dialect === "mysql")
      return { code: raw(`b'${Number(text === "true")}'`) };
    return { code: text };
  }
  if (isNumeric(type.kind)) return numberDefault(text, type, dialect);
  if (type.kind === "json" && dialect === "postgres" && !/'|::/.test(text)) {
    // Only an object is compared by value, and jsonb does not keep its spacing.
    const parsed = parseJson(text);
    if (typeof parsed === "object" && parsed !== null) return { code: valueLiteral(parsed) };
  }
  return textDefault(text, type, dialect);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function numberDefault(text: string, type: ColumnType, dialect: DialectName): OrmDefault {
  const isExact = String(Number(text)) === text;
  if (dialect === "mysql") {
    // MySQL reports a decimal with all the digits of its scale.
    const [whole = "", fraction = ""] = text.split(".");
    if (type.scale) return { code: stringLiteral(`${whole}.${fraction.padEnd(type.scale, "0")}`) };
    return { code: isExact && fraction === "" ? text : stringLiteral(text) };
  }
  if (dialect !== "postgres") return { code: isExact ? text : raw(text) };
  // PostgreSQL reports a fraction bare unless it is negative, or was written in quotes for a float.
  if (/^-|^\d+$/.test(text)) return { code: isExact ? text : stringLiteral(text) };
  return { code: raw(text), isMisread: !isInteger(type.kind) && type.kind !== "decimal" };
}

/** TypeORM puts quotes around a string, but escapes nothing in it. */
function textDefault(text: string, type: ColumnType, dialect: DialectName): OrmDefault {
  const escaped = text.replace(dialect === "mysql" ? /['\\]/g : /'/g, "$&$&");
  const isMisread = dialect === "postgres" ? text.includes("::") : /['\\\n\r]/.test(text);
  // It calls no function for an enum in 0.3, and takes a string for a JSON value.
  const isString = type.kind === "enum" || (escaped === text && type.kind !== "json");
  return { code: isString ? stringLiteral(escaped) : raw(`'${escaped}'`), isMisread };
}

function arrayDefault(items: readonly string[], type: ColumnType): OrmDefault {
  const elements = items.map((item) => {
    if (type.kind === "boolean") return item.charAt(0);
    const isPlain = /^[^\s{},"\\]+$/.test(item) && !/^null$/i.test(item);
    return isPlain ? item : `"${item.replace(/["\\]/g, "\\$&")}"`;
  });
  return textDefault(`{${elements.join(",")}}`, type, "postgres");
}

function postgresExpression(sql: string, column: Column, table: Table): OrmDefault {
  const sequence = sequenceOf(column)?.replaceAll('"', "");
  const own = `${table.name}_${column.name}_seq`;
  if (sequence === own || sequence === `${table.schema}.${own}`) return { generated: "increment" };
  if (column.type.kind === "uuid" && /^(gen_random_uuid\(\)$|uuid_generate_v\d\(\))/.test(sql))
    return { generated: "uuid", code: raw(sql) };
  if (sql.includes("'now'::text")) return { code: raw(sql) };

  // TypeORM strips casts from what it reads, and puts what it is given in lower case.
  const uncast = sql.replace(/'::(regclass|text|character varying)(?=[,)])/g, "'");
  const isMisread = /::|[A-Z]|current_|localtime/.test(uncast.replace(/'[^':]*'/g, ""));
  return { code: raw(isMisread ? sql : uncast), isMisread };
}
