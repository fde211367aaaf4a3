import { booleanSql, literalSql } from "../../../dialects/sql/sql-text";
import { isNumeric } from "../../../schema/column-type";
import type { ColumnType } from "../../../schema/types";
import { translateLiteral } from "../translate-literal";
import type { Translation } from "../translation";
import { refuse, type Expression, type Operation } from "./expression";
import { printArithmetic, printCall } from "./print-call";
import {
  asCondition,
  asValue,
  atom,
  commonSort,
  precedence,
  sortOf,
  within,
  type Printed,
} from "./printed";

export interface ColumnInScope {
  /** In the target. */
  readonly name: string;
  readonly source: ColumnType;
  readonly target: ColumnType;
  readonly nullable: boolean;
}

/** Finds a column that the expression may read. */
export type Scope = (name: string) => ColumnInScope | undefined;

type Context = Translation & { readonly scope: Scope };

const textTypes = /^(text|character|varchar|bpchar)$/;
const numberTypes = /^(numeric|double|real|bigint|integer|smallint)$/;

export function printExpression(expression: Expression, context: Context): Printed {
  const { to } = context;
  switch (expression.is) {
    case "column": {
      const { name, source, target } = context.scope(expression.name) ?? refuse();
      const isFlag = sortOf(source) === "boolean";
      const isOpaque =
        sortOf(source) === "other" && source.kind !== "enum" && source.kind !== "money";
      return atom(to.quoteName(name), isFlag ? "boolean" : isOpaque ? "other" : sortOf(target));
    }
    case "text": {
      if (expression.value === "" && !to.features.has("emptyText")) return refuse();
      return atom(to.quoteText(expression.value), "text");
    }
    case "number":
      return atom(expression.value, /^-?\d+$/.test(expression.value) ? "integer" : "number");
    case "boolean":
      return atom(booleanSql(expression.value === "true", to), "boolean");
    case "null":
      return atom("NULL", "null");
    case "cast":
      return printCast(expression.operand, expression.type, context);
    case "call":
      return printCall(expression.name, printValues(expression.operands, context), context);
    case "operation":
      return printOperation(expression, context);
    case "case": {
      const { branches, otherwise } = expression;
      const results = printValues([...branches.map(([, then]) => then), otherwise], context);
      const whens = branches.map(
        ([when], at) => `WHEN ${printCondition(when, context).sql} THEN ${results[at]?.sql}`,
      );
      return atom(`CASE ${whens.join(" ")} ELSE ${results.at(-1)?.sql} END`, commonSort(results));
    }
  }
}

function printValues(expressions: readonly Expression[], context: Context): Printed[] {
  return expressions.map((item) => asValue(printExpression(item, context), context.to));
}

function printCondition(expression: Expression, context: Context): Printed {
  return asCondition(printExpression(expression, context), context.to);
}

/** PostgreSQL reports the casts that it added itself. Only those that change no value are dropped. */
function printCast(operand: Expression, type: string, context: Context): Printed {
  const isNumeral = operand.is === "text" && /^-?\d+(\.\d+)?$/.test(operand.value);
  const read =
    isNumeral && numberTypes.test(type) ? { ...operand, is: "number" as const } : operand;
  const value = printExpression(read, context);
  const { sort } = value;
  const keepsValue =
    sort === "null" ||
    (sort === "text" && textTypes.test(type)) ||
    (sort === "integer" && numberTypes.test(type)) ||
    (sort === "number" && /^(numeric|double)$/.test(type));
  return keepsValue ? value : refuse();
}

function printOperation({ operator, operands }: Operation, context: Context): Printed {
  const condition = (sql: string, level = precedence.comparison): Printed => ({
    sql,
    sort: "condition",
    precedence: level,
  });
  if (operator === "AND" || operator === "OR") {
    const level = operator === "OR" ? precedence.or : precedence.and;
    const sides = operands.map((operand) => within(level, printCondition(operand, context)));
    return condition(sides.join(` ${operator} `), level);
  }
  if (operator === "NOT") {
    const negated = within(precedence.atom, printCondition(operands[0], context));
    return condition(`NOT ${negated}`, precedence.not);
  }
  if (/^[-+*/%|]/.test(operator)) {
    const [left = refuse(), right = refuse()] = printValues(operands, context);
    return printArithmetic(operator, left, right, context);
  }
  const [subject, ...rest] = printCompared(operator, operands, context);
  if (operator.endsWith("IN")) return condition(`${subject} ${operator} (${rest.join(", ")})`);
  return condition(`${subject} ${operator} ${rest.join(" AND ")}`.trimEnd());
}

/** A constant that is compared with a column is written as a value of the column's type. */
function printCompared(
  operator: string,
  operands: readonly Expression[],
  context: Context,
): string[] {
  const [subject, ...rest] = operands.map(withoutCasts);
  const column = subject?.is === "column" ? context.scope(subject.name) : undefined;
  // Oracle compares no LOB, and enums are ordered by position in some engines but by text in others.
  if (column?.target.name === "clob" && !/NULL|LIKE/.test(operator)) return refuse();
  if (column?.source.kind === "enum" && /^[<>]=?$|BETWEEN/.test(operator)) return refuse();

  const isPlain = column && (sortOf(column.source) === "text" || isNumeric(column.source.kind));
  if (column && !isPlain && !operator.endsWith("LIKE") && rest.every((item) => "value" in item)) {
    const { name, source, target } = column;
    const values = rest.map(
      ({ value }) => translateLiteral(value, source, target, context.to) ?? refuse(),
    );
    return [
      context.to.quoteName(name),
      ...values.map((value) => literalSql(value, target, context.to)),
    ];
  }
  const values = printValues(operands, context);
  const sort = values.length > 1 ? commonSort(values) : undefined;
  if (operator.endsWith("LIKE")) {
    // Engines differ in whether a backslash escapes, and brackets are a set in SQL Server.
    const [pattern] = rest;
    if (sort !== "text" || pattern?.is !== "text" || /[\\[]/.test(pattern.value)) return refuse();
  }
  return values.map((value) => within(precedence.sum, value));
}

function withoutCasts(expression: Expression): Expression {
  if (expression.is !== "cast") return expression;
  const inner = withoutCasts(expression.operand);
  return "value" in inner || textTypes.test(expression.type) ? inner : expression;
}
