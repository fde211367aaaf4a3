import { extend, wrapMethod, type Install } from "./extension";

const marked = new Set<string>();

/** For names with a `?`, which MikroORM takes for a parameter. They are given as SQL quotes them. */
export function keepQuestionMarks(schema: { meta: object }, names: string[]): void {
  for (const name of names) marked.add(name);
  extend(schema, keptQuestionMarks);
}

const keptQuestionMarks: Install = ({ platform }) => {
  wrapMethod(platform, "formatQuery", (format, sql: string, values: unknown[]) => {
    // Without values it formats nothing, and so would leave the backslashes.
    if (values.length === 0) return format(sql, values);
    const escape = (text: string, name: string): string =>
      text.split(name).join(name.replace(/\?/g, "\\?"));
    return format([...marked].reduce(escape, sql), values);
  });
};
