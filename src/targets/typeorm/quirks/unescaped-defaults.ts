// TypeORM puts quotes around a default that is a string, but escapes nothing in it.
// Needed for TypeORM 0.3 and 1.
import { stringLiteral } from "../../../emit/literals";
import type { ColumnType, DialectName } from "../../../schema/types";
import type { OrmDefault } from "../column-default";
import { raw } from "../decorator";

export function escapedText(text: string, { kind }: ColumnType, dialect: DialectName): OrmDefault {
  const escaped = text.replace(dialect === "mysql" ? /['\\]/g : /'/g, "$&$&");
  const isMisread = dialect === "postgres" ? text.includes("::") : /['\\\n\r]/.test(text);
  // It calls no function for an enum in 0.3, and takes a string for a JSON value.
  const isString = kind === "enum" || (escaped === text && kind !== "json");
  return { code: isString ? stringLiteral(escaped) : raw(`'${escaped}'`), isMisread };
}
