import { isDate } from "../../schema/column-type";
import { literalOf, tokenize, unwrapTokens } from "../../schema/sql-tokens";
import type { ColumnType, Epoch } from "../../schema/types";

/** What a date column counts, if its default gives a number. */
export function epochOf({ kind }: ColumnType, defaultSql: string | null): Epoch | undefined {
  if (defaultSql === null || !isDate(kind)) return undefined;
  const tokens = unwrapTokens(tokenize(defaultSql, "sqlite"));
  const literal = literalOf(tokens);
  if (literal !== undefined) return epochOfNumber(Number(literal));

  const sql = tokens
    .map(({ type, value }) => (type === "word" ? value.toLowerCase() : value))
    .join("");
  // These turn a number back into text.
  if (/^(date|time|datetime)\(|^strftime\((?!%[sJ][,)])/.test(sql)) return undefined;
  const isJulian = /julianday\(|strftime\(%J[,)]/.test(sql);
  if (!isJulian && !/unixepoch\(|strftime\(%s[,)]/.test(sql)) return undefined;

  // The factors say how many of the unit make a day, or a second.
  const factors = [...sql.matchAll(/(?<=\*)\d[\d.e]*|(?<![\w.%])\d[\d.e]*(?=\*)/gi)];
  const product = factors.reduce((total, [factor]) => total * Number(factor), 1);
  if (isJulian && product === 1) return sql.includes("2440587") ? undefined : "julianDays";
  const perSecond = isJulian ? product / 86_400 : product;
  // `strftime('%s') || substr(strftime('%f'), 4)` appends the milliseconds.
  if (perSecond === 1)
    return /\|\|(000|substr\(strftime\(%f)/.test(sql) ? "milliseconds" : "seconds";
  // The seconds and their fraction may each be multiplied.
  return factors.every(([at]) => Number(at) === 1000) || perSecond === 1000
    ? "milliseconds"
    : undefined;
}

/** By the years that it would mean. Zero, which also stands for "none" among texts, tells nothing. */
function epochOfNumber(value: number): Epoch | undefined {
  if (value >= 1e11 && value < 1e15) return "milliseconds";
  if (value >= 1e8 && value < 1e11) return "seconds";
  return value >= 1_721_059 && value < 5_373_485 ? "julianDays" : undefined;
}
