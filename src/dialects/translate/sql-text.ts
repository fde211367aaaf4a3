import type { ColumnType } from "../../schema/types";
import { isNumeric } from "../../schema/column-type";
import { literalValue } from "../parse-default";
import type { EngineRules } from "./engine-rules";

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
export function literalSql(value: string, type: ColumnType, rules: EngineRules): string {
  const checked = literalValue(value, type);
  if (checked !== undefined && type.kind === "boolean") {
    return booleanSql(checked === "true", rules);
  }
  if (checked !== undefined && isNumeric(type.kind)) return value;
  const isTime = /^(date|time)/.test(type.kind);
  return isTime && rules.quoteTime ? rules.quoteTime(value, type) : rules.quoteText(value);
}

export function booleanSql(value: boolean, rules: EngineRules): string {
  return rules.features.has("booleanValues") ? String(value).toUpperCase() : value ? "1" : "0";
}
