// TypeORM compares a default with the catalog's as text, so it must be given in that spelling.
// Needed for TypeORM 0.3 and 1.
import { stringLiteral } from "../../../emit/literals";
import { valueCode } from "../../../mapping/defaults";
import { isNumeric } from "../../../schema/column-type";
import { spellingOf } from "../../../schema/spelled-default";
import type { Column, DialectName } from "../../../schema/types";
import type { OrmDefault } from "../column-default";
import { raw } from "../decorator";

export function respelledLiteral(
  text: string,
  column: Column,
  dialect: DialectName,
): OrmDefault | undefined {
  const { type } = column;
  const isExact = String(Number(text)) === text;
  if (dialect === "mysql" && isNumeric(type.kind)) {
    // MySQL reports a decimal with all the digits of its scale, unless it was given in brackets.
    const spelling = spellingOf(column);
    if (spelling) return { code: raw(spelling) };
    const [whole = "", fraction = ""] = text.split(".");
    if (type.scale) return { code: stringLiteral(`${whole}.${fraction.padEnd(type.scale, "0")}`) };
    return { code: isExact && fraction === "" ? text : stringLiteral(text) };
  }
  // PostgreSQL reports an instant in the zone of each session.
  if (dialect === "postgres" && type.kind === "timestamptz" && /[-+]\d\d$/.test(text))
    return { code: stringLiteral(text), isMisread: true };
  // MySQL takes such a default only in brackets, and then reports it with its character set.
  if (dialect === "mysql" && (type.kind === "text" || type.kind === "json"))
    return { code: raw(`('${text.replace(/['\\]/g, "$&$&")}')`), isMisread: true };
  if (dialect === "mssql" && !isNumeric(type.kind)) {
    // SQL Server keeps an N before the quote, or its absence, and a Schema does not tell which.
    const isNational = /^(n|xml)/.test(type.name) || /\P{ASCII}/u.test(text);
    if (!isNational && !text.includes("'")) return { code: stringLiteral(text), isMisread: true };
    return {
      code: raw(`${isNational ? "N" : ""}'${text.replaceAll("'", "''")}'`),
      isMisread: true,
    };
  }
  if (dialect !== "postgres") return undefined;
  // Only an object is compared by value, and jsonb does not keep its spacing.
  const json = type.kind === "json" && !/'|::/.test(text) ? valueCode(text, "json") : undefined;
  if (json && /^[[{]/.test(json)) return { code: json };
  if (!isNumeric(type.kind)) return undefined;
  // PostgreSQL reports a fraction bare unless it is negative.
  return { code: /^-|^\d+$/.test(text) ? (isExact ? text : stringLiteral(text)) : raw(text) };
}

export function respelledExpression(sql: string, dialect: DialectName): OrmDefault | undefined {
  // MariaDB reports only some expressions in their brackets.
  if (dialect === "mysql")
    return { code: raw(sql), isMisread: !/^(current_timestamp|now)(\(\d?\))?$/i.test(sql) };
  // TypeORM reads `(1)+(2)` back without its first and last bracket.
  if (dialect === "mssql") return { code: raw(sql), isMisread: /^\(.*\)$/s.test(sql) };
  if (dialect !== "postgres" || sql.includes("'now'::text")) return undefined;
  // TypeORM strips casts from what it reads, and puts what it is given in lower case.
  const uncast = sql.replace(/'::(regclass|text|character varying)(?=[,)])/g, "'");
  const isMisread = /::|[A-Z]|current_(date|time)|localtime/.test(
    uncast.replace(/'([^':]|:(?!:))*'/g, ""),
  );
  return { code: raw(isMisread ? sql : uncast), isMisread };
}
