// MariaDB's catalog shows no ON DELETE rule to an account that may only SELECT, and no check to one
// whose grants are by table. It also turns a check's emoji into `????`. SHOW CREATE TABLE does not.
import {
  closingBracket,
  isToken,
  splitTokens,
  textOf,
  tokenize,
  type Token,
} from "../../schema/sql-tokens";
import type { ActionRow, CheckRow } from "./queries";
import type { CatalogRows, Scope } from "./read-catalog";
import { tableKeyOf, type Session, type TableKeyed } from "./session";
import { showCreate, type Shown } from "./show-create";

interface Constraints extends TableKeyed {
  readonly actions: ActionRow[];
  readonly checks: CheckRow[];
}

export async function withHiddenConstraints(
  session: Session,
  { restricted }: Scope,
  rows: CatalogRows,
): Promise<CatalogRows> {
  const withActions = new Set(rows.actions.map(tableKeyOf));
  const withGaps = new Set([
    ...rows.foreignKeys.map(tableKeyOf).filter((key) => !withActions.has(key)),
    ...rows.checks.filter(({ condition }) => condition.includes("????")).map(tableKeyOf),
  ]);
  const tables = rows.tables.filter(
    (row) =>
      row.type !== "VIEW" && (restricted.includes(row.schema) || withGaps.has(tableKeyOf(row))),
  );
  const shown = (await showCreate(session, "Table", tables)).map(parseConstraints);
  const replaced = new Set(shown.map(tableKeyOf));
  const isKept = (row: TableKeyed): boolean => !replaced.has(tableKeyOf(row));
  return {
    ...rows,
    actions: [...rows.actions.filter(isKept), ...shown.flatMap(({ actions }) => actions)],
    checks: [...rows.checks.filter(isKept), ...shown.flatMap(({ checks }) => checks)],
  };
}

function parseConstraints({ schema, table, sql }: Shown): Constraints {
  const constraints: Constraints = { schema, table, actions: [], checks: [] };
  const tokens = tokenize(sql, "mysql");
  const open = tokens.findIndex((token) => isToken(token, "("));
  for (const item of splitTokens(tokens.slice(open + 1, closingBracket(tokens, open)), ",")) {
    const isColumn = !isToken(item[0], "constraint");
    const own = { schema, table, name: item[isColumn ? 0 : 1]?.value ?? "" };
    const [, check] = splitTokens(item, "check");
    if (check) {
      const condition = textOf(check.slice(1, closingBracket(check, 0)), sql);
      const level = isColumn ? "Column" : "Table";
      constraints.checks.push({ ...own, condition, enforced: "YES", level });
    } else if (!isColumn && isToken(item[2], "foreign")) {
      const [on_delete, on_update] = [ruleOn("delete", item), ruleOn("update", item)];
      constraints.actions.push({ ...own, on_delete, on_update });
    }
  }
  return constraints;
}

function ruleOn(event: string, item: readonly Token[]): string {
  const clause = splitTokens(item, "on").find(([first]) => isToken(first, event));
  return (
    clause
      ?.slice(1)
      .map(({ value }) => value)
      .join(" ") ?? "RESTRICT"
  );
}
