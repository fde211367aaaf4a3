import { isNumeric } from "../../schema/column-type";
import type { ColumnType } from "../../schema/types";
import type { Facts } from "../facts";
import { literalValue } from "../parse-default";

export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** `varchar(20)`, or the bare name if the first argument is missing. */
export function sized(name: string, ...args: (number | undefined)[]): string {
  return args[0] === undefined ? name : `${name}(${args.join(",")})`;
}

/** A decimal within an engine's limits. Digits before the point are the last to go. */
export function decimalWithin(
  { precision, scale = 0 }: { readonly precision?: number; readonly scale?: number },
  limit: { readonly precision: number; readonly scale: number; readonly usualScale: number },
): [precision: number, scale: number] {
  if (precision === undefined) return [limit.precision, limit.usualScale];
  const whole = Math.min(precision - scale, limit.precision);
  const fraction = Math.min(scale, limit.scale, limit.precision - whole);
  return [whole + fraction, fraction];
}

/** A literal of the Schema as the engine's SQL. */
export function literalSql(value: string, type: ColumnType, facts: Facts): string {
  const checked = literalValue(value, type);
  if (checked !== undefined && type.kind === "boolean") {
    return booleanSql(checked === "true", facts);
  }
  // Without quotes it is the integer 0, negated.
  const isMinusZero = value === "-0" && (type.kind === "real" || type.kind === "double");
  if (checked !== undefined && isNumeric(type.kind) && !isMinusZero) return value;
  const isTime = /^(date|time)/.test(type.kind);
  return isTime && facts.quoteTime ? facts.quoteTime(value, type) : facts.quoteText(value);
}

export function booleanSql(value: boolean, facts: Facts): string {
  return facts.features.has("booleanValues") ? String(value).toUpperCase() : value ? "1" : "0";
}
