// TypeORM puts quotes around a default that is a string, but escapes nothing in it.
// Needed for TypeORM 0.3 and 1.
import { stringLiteral } from "../../../emit/literals";
import type { ColumnType, DialectName } from "../../../schema/types";
import type { OrmDefault } from "../column-default";
import { raw } from "../decorator";

const misread: Readonly<Partial<Record<DialectName, RegExp>>> = {
  postgres: /::/,
  // The catalog has a question mark for what is beyond three bytes.
  mysql: /['\\\n\r\u{10000}-\u{10ffff}]/u,
  oracle: /['\\\n\r]/,
};

export function escapedText(text: string, { kind }: ColumnType, dialect: DialectName): OrmDefault {
  const escaped = text.replace(dialect === "mysql" ? /['\\]/g : /'/g, "$&$&");
  const isMisread = misread[dialect]?.test(text);
  // It calls no function for an enum in 0.3, and takes a string for a JSON value.
  const isString = kind === "enum" || (escaped === text && kind !== "json");
  return { code: isString ? stringLiteral(escaped) : raw(`'${escaped}'`), isMisread };
}
