import { extend, wrapMethod, type Install } from "./extension";

type Comparisons = [column: string, sql: string][];

const byClass = new WeakMap<object, Comparisons>();

/**
 * For foreign keys whose columns have another collation or padding than those that they refer to. A
 * query would compare them by their own, and so join other rows than the key does.
 */
export function collateKeys(schema: { meta: { class: object } }, comparisons: Comparisons): void {
  byClass.set(schema.meta.class, comparisons);
  extend(schema, collatedKeys);
}

const collatedKeys: Install = ({ platform }) => {
  const mark = platform.quoteIdentifier("x").charAt(0);
  const quoted = (text: string): string => mark + text.split(mark).join(mark + mark) + mark;
  const name = `(?:${mark}[^${mark}]*${mark})+`;
  const joined = `${name}\\.${name}`;
  const source = new RegExp(`(?:from|join) (?:${name}\\.)?(${name}) as (${name})`, "g");
  const byTable = new Map<string, Comparisons>();
  wrapMethod(platform, "formatQuery", (format, given: string, ...rest: unknown[]) => {
    let sql = given;
    for (const [, table = "", alias] of given.matchAll(source)) {
      // `keepQuestionMarks` may have been here first.
      for (const [column, suffix] of byTable.get(table.replace(/\\\?/g, "?")) ?? []) {
        const own = `${alias}.${column}`.replace(/\W/g, "\\$&");
        // In a join's condition, or in the list of keys by which children are loaded.
        const compared = `(?<=${joined} = )${own}|${own}(?= = ${joined}|(?:, ${joined})*\\)? in \\()`;
        // A single key that was loaded with its padding, too.
        const places = suffix.startsWith("::") ? `${compared}|${own}(?= = \\?)` : compared;
        sql = sql.replace(new RegExp(places, "g"), (found) => `${found} ${suffix}`);
      }
    }
    return format(sql, ...rest);
  });
  return (meta) => {
    const own = byClass.get(meta.class);
    if (!own) return;
    byTable.set(
      quoted(Reflect.get(meta, "tableName")),
      own.map(([column, suffix]) => [quoted(meta.standIns?.get(column) ?? column), suffix]),
    );
  };
};
