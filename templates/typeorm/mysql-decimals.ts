// MariaDB compares a decimal with a list of texts as a double, and so finds a long key's neighbours. `=` is exact.
import type { ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { forEachDriver } from "./marks";

const among = /((?:(?:`[^`]*`)+\.)?(?:`[^`]*`)+) IN ?\(((?::(?:\.\.\.)?\w+(?:, )?)+)\)/g;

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
        const exact = sql.replace(among, (whole, column: string, list: string) => {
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
