import { listOf, stringLiteral, valueLiteral } from "../emit/literals";
import type { Field } from "../model/types";
import type { Column, ColumnType, TypeKind } from "../schema/types";
import type { ValueType } from "./values";

/** PostgreSQL: the sequence that is a column's whole default, spelled as in `nextval('...')`. */
export function sequenceOf({ default: value }: Column): string | undefined {
  if (value?.kind !== "expression") return undefined;
  const quotedName = /^nextval\('((?:[^']|'')+)'(?:::regclass)?\)$/i.exec(value.sql)?.[1];
  return quotedName?.replaceAll("''", "'");
}

/** `bare` matches the expressions that need no brackets. Without it, none does. */
export function bracketed(sql: string, bare: RegExp | undefined): string {
  return !bare || bare.test(sql) ? sql : `(${sql})`;
}

/** The default of a boolean that is stored as a string of one bit. */
export function bitLiteral(text: string): string {
  return `b'${Number(text === "true")}'`;
}

/** A list as PostgreSQL prints it, without the quotes of SQL. */
export function arrayText(items: readonly string[], kind: TypeKind): string {
  const elements = items.map((item) => {
    if (kind === "boolean") return item.charAt(0);
    return /^$|^null$|[\s"{},\\]/i.test(item) ? `"${item.replace(/["\\]/g, "\\$&")}"` : item;
  });
  return `{${elements.join(",")}}`;
}

/** Whether a decimal column stores another number than this one, for want of digits. */
export function isRounded(text: string, { kind, precision, scale = 0 }: ColumnType): boolean {
  const [, whole, fraction = ""] = /^-?(\d*)\.?(\d*)$/.exec(text) ?? [];
  if (kind !== "decimal" || precision === undefined || whole === undefined) return false;
  return /[1-9]/.test((whole + fraction).slice(Math.max(whole.length + scale, 0)));
}

/** A column's literal default as code. Nothing unless `codeOf` has an exact value for all of it. */
export function defaultAsCode(
  { default: given, values, column }: Field,
  codeOf: (text: string) => string | undefined,
): string | undefined {
  if (given?.kind !== "literal") return undefined;
  const { value } = given;
  if (typeof value === "string" && isRounded(value, column.type)) return undefined;
  const isSet = column.type.kind === "set";
  const texts =
    typeof value !== "string" ? value : isSet ? value.split(",").filter(Boolean) : [value];
  const codes = texts.map((text) => (values && !values.includes(text) ? undefined : codeOf(text)));
  if (!codes.every((code) => code !== undefined)) return undefined;
  return typeof value === "string" && !isSet ? codes.join("") : listOf(codes);
}

/** A column's value, given as text, as code. Nothing if it has no exact one. */
export function valueCode(text: string, type: ValueType): string | undefined {
  switch (type) {
    case "string":
      return stringLiteral(text);
    case "boolean":
      return /^(1|true)$/.test(text) ? "true" : /^(0|false)$/.test(text) ? "false" : undefined;
    case "number":
      // A driver would write minus zero as zero.
      if (Object.is(Number(text), -0)) return undefined;
      return Number.isFinite(Number(text)) ? String(Number(text)) : undefined;
    case "bigint":
      return /^-?\d+$/.test(text) ? `${BigInt(text)}n` : undefined;
    case "json":
      try {
        return valueLiteral(JSON.parse(text));
      } catch {
        return undefined;
      }
    default:
      return undefined;
  }
}
