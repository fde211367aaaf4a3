import { extend, wrapMethod, type Install } from "./extension";

type Collations = [column: string, collation: string][];

const byClass = new WeakMap<object, Collations>();

/**
 * For SQLite's foreign keys whose columns have another collation than those that they refer to. A
 * query would compare them by their own, and so join other rows than the key does.
 */
export function collateKeys(schema: { meta: { class: object } }, collations: Collations): void {
  byClass.set(schema.meta.class, collations);
  extend(schema, collatedKeys);
}

const name = "`(?:[^`]|``)*`";
const source = new RegExp(`(?:from|join) (${name}) as (${name})`, "g");
const quoted = (text: string): string => `\`${text.replace(/`/g, "``")}\``;
const joined = `${name}\\.${name}`;

const collatedKeys: Install = ({ platform }) => {
  const byTable = new Map<string, Collations>();
  wrapMethod(platform, "formatQuery", (format, given: string, ...rest: unknown[]) => {
    let sql = given;
    for (const [, table = "", alias] of given.matchAll(source)) {
      // `keepQuestionMarks` may have been here first.
      for (const [column, collation] of byTable.get(table.replace(/\\\?/g, "?")) ?? []) {
        const own = `${alias}.${column}`.replace(/[^\w`]/g, "\\$&");
        // In a join's condition, or in the list of keys by which children are loaded.
        const compared = `(?<=${joined} = )${own}|${own}(?= = ${joined}|(?:, ${joined})*\\)? in \\()`;
        sql = sql.replace(new RegExp(compared, "g"), `$& collate ${collation}`);
      }
    }
    return format(sql, ...rest);
  });
  return (meta) => {
    const own = byClass.get(meta.class);
    if (!own) return;
    byTable.set(
      quoted(Reflect.get(meta, "tableName")),
      own.map(([column, collation]) => [quoted(meta.standIns?.get(column) ?? column), collation]),
    );
  };
};
