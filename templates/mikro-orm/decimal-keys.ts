import { extend, wrapMethod, type Install } from "./extension";
import { among, withoutTuples } from "./in-lists";

/**
 * For a long decimal. MySQL compares one with a list of texts as a double, and so would
 * load or remove its neighbours. `=` is exact.
 */
export function findLongDecimals(schema: { meta: object }): void {
  extend(schema, decimalKeys);
}

const long = /'-?[\d.]{16,}'/;
const amongNumbers = among(/'[-\d.]+'(?:, '[-\d.]+')*/);

const decimalKeys: Install = ({ platform }) => {
  type Format = (sql: string, values: unknown[]) => string;
  wrapMethod(platform, "formatQuery", (format: Format, sql: string, values: unknown[]) => {
    const plain = format(sql, values);
    if (!sql.includes(" in (") || !long.test(plain)) return plain;
    return format(withoutTuples(sql), values).replace(amongNumbers, oneByOne);
  });
};

function oneByOne(condition: string, column: string, list: string): string {
  const conditions = list.split(", ").map((value) => `${column} = ${value}`);
  return long.test(list) ? `(${conditions.join(" or ")})` : condition;
}
