import { extend, wrapMethod, type Install } from "./extension";

const marked = new Set<string>();

/** For names with a `?`, which MikroORM takes for a parameter. They are given as SQL quotes them. */
export function keepQuestionMarks(schema: { meta: object }, names: string[]): void {
  // On SQLite, MikroORM quotes with backticks.
  for (const name of names) marked.add(name).add(name.replace(/^"(.*)"$/s, "`$1`"));
  extend(schema, keptQuestionMarks);
}

const keptQuestionMarks: Install = ({ platform, driver }) => {
  // In version 6, Knex counts them in the name of a query's table too, unless it has no list of values.
  type Query = { knex?: { ref(name: string): object } };
  wrapMethod(driver, "createQueryBuilder", (create: (...args: unknown[]) => Query, ...args) => {
    const query = create(...args);
    const { knex } = query;
    if (!knex) return query;
    const ref = (name: string): object => {
      const table = knex.ref(name);
      wrapMethod(table, "set", (set, sql: string) => set(sql));
      return table;
    };
    query.knex = new Proxy(knex, {
      get: (_, key) => (key === "ref" ? ref : Reflect.get(knex, key)),
    });
    return query;
  });
  wrapMethod(platform, "formatQuery", (format, sql: string, values: unknown[]) => {
    // Without values it formats nothing, and so would leave the backslashes.
    if (values.length === 0) return format(sql, values);
    const escape = (text: string, name: string): string =>
      text.split(name).join(name.replace(/\?/g, "\\?"));
    return format([...marked].reduce(escape, sql), values);
  });
};
