import { extend, wrapMethod, type Install } from "./extension";

type Casts = [column: string, type: string][];

const byClass = new WeakMap<object, Casts>();

/** For keys of a composite type. PostgreSQL compares one with a text only if that has a cast. */
export function castRecords(schema: { meta: { class: object } }, casts: Casts): void {
  byClass.set(schema.meta.class, casts);
  extend(schema, recordKeys);
}

const name = '(?:"[^"]*")+';
const source = new RegExp(`(?:update|from|join) (?:${name}\\.)?(${name})(?: as (${name}))?`, "g");
const column = new RegExp(`(?:(${name})\\.)?(${name})`, "g");
/** One column or several, and what they are compared with. */
const comparison = new RegExp(
  `((?:${name}(?:\\.|, ))*${name}\\)? (?:!?=|in) )((?:\\(*\\?\\)*(?:, (?=\\(*\\?))?)+)`,
  "g",
);

const recordKeys: Install = ({ platform }) => {
  const quoted = (text: string): string => `"${text.split('"').join('""')}"`;
  const tables = new Set<string | undefined>();
  const types = new Map<string, string>();
  wrapMethod(platform, "formatQuery", (format, sql: string, ...rest: unknown[]) => {
    const sources = [...sql.matchAll(source)];
    if (!sources.some(([, table]) => tables.has(table))) return format(sql, ...rest);
    const typeOf = ([, alias, own]: string[]): string | undefined =>
      types.get(`${sources.find((at) => !alias || at[2] === alias)?.[1]}.${own}`);
    const cast = sql.replace(comparison, (_, columns: string, values: string) => {
      const casts = [...columns.matchAll(column)].map(typeOf);
      let at = 0;
      return columns + values.replace(/\?/g, () => `?${casts[at++ % casts.length] ?? ""}`);
    });
    return format(cast, ...rest);
  });
  return (meta) => {
    const table = quoted(Reflect.get(meta, "tableName"));
    tables.add(table);
    for (const [own, type] of byClass.get(meta.class) ?? [])
      types.set(`${table}.${quoted(own)}`, `::${type}`);
  };
};
