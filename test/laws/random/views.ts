import { pick } from "./choices";
import { listOf } from "./clauses";
import type { Schema, Table } from "./model";
import { stem } from "./names";
import type { ViewPlan } from "./plan";

export interface View {
  sql: string;
  query: string;
  table: Table;
  /** Whether it shows columns of one table as they are. */
  isUpdatable: boolean;
  plan: ViewPlan;
}

/** `collect` is the engine's aggregate that gathers a column's values. */
export function viewsOf(schema: Schema, collect: (column: string) => string) {
  return schema.plan.views.map((plan): View => {
    const wanted = pick(
      ["plain", "filtered", "computed", "join", "join", "totals", "totals"],
      plan.kind,
    );
    const children = schema.tables.filter(({ foreignKeys }) => foreignKeys.length > 0);
    const table = pick(
      wanted === "join" && children.length > 0 ? children : schema.tables,
      plan.table,
    );
    const kind = wanted === "join" && children.length === 0 ? "plain" : wanted;
    const name = schema.names.take(
      [`${stem(table.name)}_${kind}`],
      plan.options && table.plan.oddNames && plan.table,
    );
    const query =
      kind === "join"
        ? joined(table, plan, collect)
        : kind === "totals"
          ? totals(table)
          : single(table, kind);
    return {
      sql: schema.engine.quote(name),
      query,
      table,
      isUpdatable: kind === "plain" || kind === "filtered",
      plan,
    };
  });
}

function single(table: Table, kind: string) {
  const last = table.columns.at(-1)!.sql;
  const computed =
    kind === "computed"
      ? `, ${last} IS NULL AS is_missing, 'fixed' AS fixed_text, 1 + 1 AS fixed_sum`
      : "";
  return `SELECT ${listOf(table.columns)}${computed} FROM ${table.sql}${kind === "filtered" ? ` WHERE ${last} IS NOT NULL` : ""}`;
}

function totals(table: Table) {
  const find = (...families: string[]) =>
    table.columns.findLast(({ type, isTame }) => isTame && families.includes(type.family))?.sql;
  const [group, number, date] = [
    find("text", "enum", "boolean"),
    find("integer", "decimal"),
    find("date", "timestamp"),
  ];
  const results = [
    group,
    "count(*) AS row_total",
    number && `sum(${number}) AS summed_up, avg(${number}) AS on_average`,
    date && `max(${date}) AS the_latest`,
  ];
  return `SELECT ${results.filter(Boolean).join(", ")} FROM ${table.sql}${group ? ` GROUP BY ${group}` : ""}`;
}

function joined(table: Table, plan: ViewPlan, collect: (column: string) => string) {
  const { parent, columns, targets } = pick(table.foreignKeys, plan.kind, "key");
  const on = columns
    .map((column, index) => `c.${column.sql} = p.${targets[index]!.sql}`)
    .join(" AND ");
  const from = (join: string) => `FROM ${parent.sql} p ${join} ${table.sql} c ON ${on}`;
  const key = `p.${targets[0]!.sql}`;
  const shown = `${key} AS parent_key, p.${parent.columns.at(-1)!.sql} AS of_parent, c.${table.columns.at(-1)!.sql} AS of_child`;
  return pick(
    [
      `SELECT ${shown} ${from("JOIN")}`,
      `SELECT ${shown} ${from("LEFT JOIN")}`,
      `SELECT ${key} AS parent_key, ${collect(`c.${columns[0]!.sql}`)} AS of_children ${from("LEFT JOIN")} GROUP BY ${key}`,
    ],
    plan.kind,
    "join",
  );
}
