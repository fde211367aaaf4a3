import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";

const marked = new Set<string>();

/** For names with a `?`, which MikroORM takes for a parameter. They are given as SQL quotes them. */
export function keepQuestionMarks(schema: { meta: object }, names: string[]): void {
  // On SQLite, MikroORM quotes with backticks.
  const ticked = (_: string, name: string): string =>
    `\`${name.replace(/""/g, '"').replace(/`/g, "``")}\``;
  for (const name of names) marked.add(name).add(name.replace(/^"(.*)"$/s, ticked));
  extend(schema, keptQuestionMarks);
}

const keptQuestionMarks: Install = ({ platform, driver }) => {
  type Query = { knex?: { raw(sql: string): object } };
  wrapMethod(driver, "createQueryBuilder", (create: (...args: unknown[]) => Query, ...args) => {
    const query = create(...args);
    if (query.knex) wrapClassMethod(query.knex.raw("").constructor, "set", withoutValues);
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

/** In version 6, Knex counts the marks in names too, unless it is given no list of values. */
function withoutValues(
  _: unknown,
  set: (...args: unknown[]) => unknown,
  sql: string,
  values?: unknown[],
): unknown {
  const isMarked = values?.length === 0 && [...marked].some((name) => sql.includes(name));
  return set(sql, isMarked ? undefined : values);
}
