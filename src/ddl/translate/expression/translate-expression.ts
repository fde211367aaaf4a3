import { isToken, tokenize } from "../../../schema/sql-tokens";
import type { ColumnType, DialectName } from "../../../schema/types";
import type { Translation } from "../translation";
import { Untranslatable, type Expression } from "./expression";
import { parseExpression } from "./parse-expression";
import { printExpression, type Scope } from "./print-expression";
import { asCondition, asValue, commonSort, sortOf } from "./printed";

/** What the SQL is to give: a condition, an index's filter, any value, or a value of a type. */
export type Use = "condition" | "filter" | "value" | ColumnType;

/** The SQL in the target's dialect, unless its meaning there is in doubt. */
export function translateExpression(
  sql: string,
  use: Use,
  scope: Scope,
  translation: Translation,
): string | undefined {
  const { from, to } = translation;
  try {
    const expression = parseExpression(sql, from.dialect);
    if (use === "filter" && to.dialect === "mssql" && !isSimpleFilter(expression)) return undefined;
    const printed = printExpression(expression, { ...translation, scope });
    // Only in Oracle does text that is joined with NULL stay text.
    const inOracle = from.dialect === "oracle" ? sql : to.dialect === "oracle" ? printed.sql : "";
    const joinsText = tokenize(inOracle, "oracle").some((token) => isToken(token, "|"));
    if (joinsText && readsNullable(sql, scope, from.dialect)) return undefined;
    if (use === "condition" || use === "filter") return asCondition(printed, to).sql;
    const value = asValue(printed, to);
    const isFlag = value.sort === "boolean" && use !== "value" && use.native === "number(1)";
    if (use !== "value" && !isFlag) commonSort([value, { sort: sortOf(use) }]);
    return value.sql;
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

function readsNullable(sql: string, scope: Scope, dialect: DialectName): boolean {
  return tokenize(sql, dialect).some(
    ({ type, value }) => type !== "string" && scope(value)?.nullable,
  );
}

/** SQL Server filters an index only by comparing columns with constants, joined by AND. */
function isSimpleFilter(expression: Expression): boolean {
  if (expression.is !== "operation") return expression.is === "column";
  const { operator, operands } = expression;
  if (operator === "AND") return operands.every(isSimpleFilter);
  const [subject, ...rest] = operands.map((item) => (item.is === "cast" ? item.operand : item));
  const isAllowed = /^([<>=]+|IN|IS.*)$/.test(operator);
  return isAllowed && subject?.is === "column" && rest.every((item) => "value" in item);
}
