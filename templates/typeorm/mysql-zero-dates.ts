// By default, MySQL 8 refuses to compare a column with a date that has a zero in it. Its text it takes.
import { SelectQueryBuilder, type ObjectLiteral } from "typeorm";
import { useCodecs } from "./codecs";
import { sourceOf } from "./exact-values";
import { patch } from "./internals";
import { pageDirectly } from "./pages";

const comparison =
  /((?:(?:`[^`]*`)+\.)?(?:`[^`]*`)+)(?: ?= ?(:\w+)| IN \(((?::(?:\.\.\.)?\w+(?:, )?)+)\))/g;

export function mysqlZeroDates(): void {
  // To find a page, TypeORM selects distinct keys, and there MySQL makes all such dates the same.
  // So a page in which one turns up is loaded again in another way.
  let searches = 0;
  const repeated = new WeakSet<object>();
  pageDirectly((_, query) => repeated.has(query));
  patch(
    SelectQueryBuilder.prototype,
    "executeEntitiesAndRawResults",
    async (query, proceed: () => Promise<unknown>) => {
      const before = searches;
      const page = await proceed();
      const { skip, take, joinAttributes } = query.expressionMap;
      if (searches === before || !(skip || take) || joinAttributes.length === 0) return page;
      repeated.add(query);
      return proceed();
    },
  );

  useCodecs(
    ({ type, isPrimary }) => (isPrimary && /^(date|timestamp)/.test(String(type)) ? {} : undefined),
    (driver, isRead) =>
      patch(
        driver,
        "escapeQueryWithParameters",
        (_, proceed, sql: string, named: ObjectLiteral = {}, native?: unknown) => {
          const at = sql.indexOf(" WHERE ");
          if (at < 0 || !Object.values(named).flat().some(isZero) || !isRead(sql)) return proceed();
          searches++;
          const parameters = { ...named };
          const among = (left: string, values: unknown[]): string[] => {
            const name = `dates${Object.keys(parameters).length}`;
            parameters[name] = values;
            return values.length > 0 ? [`${left} IN (:...${name})`] : [];
          };
          const where = sql
            .slice(at)
            .replace(comparison, (whole, column: string, one?: string, list?: string) => {
              const values: unknown[] =
                (one ?? list)?.match(/\w+/g)?.flatMap((name) => named[name]) ?? [];
              if (!values.some(isZero)) return whole;
              const others = among(
                column,
                values.filter((value) => !isZero(value)),
              );
              return `(${[...others, ...among(`CAST(${column} AS CHAR)`, values.filter(isZero))].join(" OR ")})`;
            });
          return proceed(sql.slice(0, at) + where, parameters, native);
        },
      ),
  );
}

function isZero(value: unknown): boolean {
  const text = sourceOf(value) ?? value;
  return typeof text === "string" && /^\d{4}-(00-\d\d|\d\d-00)[\d :.]*$/.test(text);
}
