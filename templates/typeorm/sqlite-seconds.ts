// SQLite writes a whole second without a fraction, and TypeORM with ".000". As texts they differ,
// so a condition has to allow for both.
import type { ObjectLiteral } from "typeorm";
import type { Driver } from "./engines";
import { isDate, sourceOf } from "./exact-values";
import { patch } from "./internals";

const comparison = /(?<= )(?:(>=|<|BETWEEN|=|!=) :(\w+)|IN ?\(((?::(?:\.\.\.)?\w+(?:, )?)+)\))/g;

const isUnspelled = (value: unknown): value is Date =>
  isDate(value) && sourceOf(value) === undefined;

/** The shorter comes first, as it does in a comparison. */
function spellingsOf(value: unknown): unknown[] {
  if (!isUnspelled(value)) return [value];
  const text = value.toISOString().replace("T", " ").slice(0, -1);
  return [...new Set([text.replace(/\.000$/, ""), text])];
}

/** `isRead` says if a statement names a table with a time. */
export function findWholeSeconds(driver: Driver, isRead: (sql: string) => boolean): void {
  patch(
    driver,
    "escapeQueryWithParameters",
    (_, proceed, sql: string, named: ObjectLiteral = {}, native?: unknown) => {
      const at = sql.indexOf(" WHERE ");
      if (at < 0 || !Object.values(named).flat().some(isUnspelled) || !isRead(sql))
        return proceed();
      const parameters = { ...named };
      let count = 0;
      const respelled = (whole: string, operator = "=", one?: string, list?: string): string => {
        const values: unknown[] =
          (one ?? list)?.match(/\w+/g)?.flatMap((name) => named[name]) ?? [];
        if (!values.some(isUnspelled)) return whole;
        const [name, texts] = [`spellings_${++count}`, values.flatMap(spellingsOf)];
        const isLimit = !/^!?=$/.test(operator);
        parameters[name] = isLimit ? texts[0] : texts;
        return isLimit
          ? `${operator} :${name}`
          : `${operator === "=" ? "" : "NOT "}IN (:...${name})`;
      };
      const where = sql.slice(at).replace(comparison, respelled);
      return proceed(sql.slice(0, at) + where, parameters, native);
    },
  );
}
