import { literalValue } from "../../dialects/parse-default";
import { factsOf } from "../../dialects/registry";
import { isBinary, isInteger, isNumeric, isText } from "../../schema/column-type";
import type { ColumnDefault, ColumnType, DialectName, Literal } from "../../schema/types";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { flagOf } from "../../validation/scalars";
import type { DefaultInput } from "./definition";
import type { Place } from "./place";
import type { SpelledType } from "./type-table";

const sqlHint = "For an expression, write `default: { sql: ... }`.";
const call = /^[a-z_][\w.]*\(.*\)$/is;
const clock = /^(current_(timestamp|date|time)|localtime(stamp)?|sysdate|systimestamp)$/i;

export function readDefault(
  input: DefaultInput | null | undefined,
  { type, labels }: SpelledType,
  dialect: DialectName,
  place: Pick<Place, "report" | "isFaulty">,
): ColumnDefault | undefined {
  if (input == null) return undefined;
  if (typeof input === "string" && isSql(input, type)) return expression(input, type, dialect);
  if (typeof input === "string" || Array.isArray(input)) {
    const value = readLiteral(input, labels ? { ...type, values: labels } : type, place);
    return value === undefined ? undefined : { kind: "literal", value };
  }
  if (input.sql !== undefined && input.value !== undefined) {
    return place.report("give `sql` or `value`, not both.");
  }
  if (input.sql !== undefined) return expression(input.sql, type, dialect);
  if (input.value !== undefined) return { kind: "literal", value: input.value };
  if (type.kind === "json" && !type.dimensions) return { kind: "literal", value: "{}" };
  return place.isFaulty ? undefined : place.report("this needs a value.", sqlHint);
}

/** `now()` cannot be meant as a value where the type holds no such text. */
function isSql(text: string, { kind, values }: ColumnType): boolean {
  if (isText(kind) || values || kind === "other" || kind === "xml") return false;
  return call.test(text) || clock.test(text);
}

function expression(sql: string, type: ColumnType, dialect: DialectName): ColumnDefault {
  const lacksIt = sql === "now()" && dialect !== "postgres" && dialect !== "mysql";
  const own = lacksIt ? factsOf(dialect).generator("now", type) : undefined;
  return { kind: "expression", sql: own ?? sql };
}

function readLiteral(
  input: Literal,
  type: ColumnType,
  place: Pick<Place, "report">,
): Literal | undefined {
  const isList = typeof input !== "string";
  if (type.kind === "set") {
    const members = isList ? input : input.split(",").filter(Boolean);
    return readAll(members, type, place)?.join(",");
  }
  if (type.dimensions) {
    const fits = isList && (type.dimensions === 1 || input.length === 0);
    return fits
      ? readAll(input, type, place)
      : place.report("an array takes a flat list.", sqlHint);
  }
  if (!isList) return readValue(input, type, place);
  if (type.kind !== "json") return place.report(`${type.native} takes one value, not a list.`);
  return input.length === 0 ? "[]" : place.report("write a JSON value as text, in quotes.");
}

function readAll(
  items: readonly string[],
  type: ColumnType,
  place: Pick<Place, "report">,
): string[] | undefined {
  const values = items.map((item) => readValue(item, type, place));
  return values.every((value) => value !== undefined) ? values : undefined;
}

function readValue(
  text: string,
  type: ColumnType,
  place: Pick<Place, "report">,
): string | undefined {
  const { kind, values } = type;
  if (values) {
    if (values.includes(text)) return text;
    const hint =
      didYouMean(text, values) ?? `They are: ${values.slice(0, 20).map(quoted).join(", ")}.`;
    return place.report(`${quoted(text)} is not among the labels.`, hint);
  }
  if (isBinary(kind)) return place.report("a binary default is written in SQL.", sqlHint);
  const value =
    (kind === "boolean" ? flagOf(text)?.toString() : undefined) ??
    literalValue(isNumeric(kind) ? plainNumber(text, type) : text, type);
  if (value !== undefined && fits(value, type)) return value;
  return place.report(`${quoted(text)} is no value of the type ${type.native}.`, sqlHint);
}

/** `+1`, and the `1.0` that some tools write for a whole number. */
function plainNumber(text: string, { kind }: ColumnType): string {
  const unsigned = text.replace(/^\+(?=[\d.])/, "");
  return isInteger(kind) ? unsigned.replace(/\.0*$/, "") : unsigned;
}

function fits(value: string, { kind }: ColumnType): boolean {
  if (isInteger(kind)) return /^-?\d+$/.test(value);
  if (kind !== "json") return true;
  try {
    JSON.parse(value);
    return true;
  } catch {
    return false;
  }
}
