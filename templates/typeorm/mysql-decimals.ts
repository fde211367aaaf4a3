// MySQL compares a decimal with a list or range of texts as a double, and so finds a long one's
// neighbours. A single comparison is exact.
import type { ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { forEachDriver } from "./marks";

const among = /((?:(?:`[^`]*`)+\.)?(?:`[^`]*`)+) IN ?\(((?::(?:\.\.\.)?\w+(?:, )?)+)\)/g;
const between = /((?:(?:`[^`]*`)+\.)?(?:`[^`]*`)+) BETWEEN :(\w+) AND :(\w+)/g;

const isLong = (value: unknown): boolean =>
  typeof value === "string" && /^-?[\d.]{16,}$/.test(value);

export function mysqlDecimals(): void {
  forEachDriver((driver) =>
    patch(
      driver,
      "escapeQueryWithParameters",
      (_, proceed, sql: string, named: ObjectLiteral = {}, native?: unknown) => {
        const parameters = { ...named };
        let count = 0;
        const limited = sql.replace(between, (whole, column: string, from: string, to: string) =>
          isLong(named[from]) || isLong(named[to])
            ? `(${column} >= :${from} AND ${column} <= :${to})`
            : whole,
        );
        const exact = limited.replace(among, (whole, column: string, list: string) => {
          const values: unknown[] = list.match(/\w+/g)?.flatMap((name) => named[name]) ?? [];
          if (!values.some(isLong)) return whole;
          const conditions = values.map((value) => {
            parameters[`long_decimal_${++count}`] = value;
            return `${column} = :long_decimal_${count}`;
          });
          return `(${conditions.join(" OR ")})`;
        });
        return proceed(exact, parameters, native);
      },
    ),
  );
}
