import type { DialectName } from "../../../schema/types";
import { own } from "../../../support/collections";
import { refuse, type Expression, type Operation } from "./expression";
import { TokenReader } from "./token-reader";

export function parseExpression(sql: string, dialect: DialectName): Expression {
  const reader = new TokenReader(sql, dialect);
  const expression = readOr(reader);
  return reader.isAtEnd ? expression : refuse();
}

type Read = (reader: TokenReader) => Expression;

const synonyms = { "==": "=", "!=": "<>", "~~": "LIKE", "!~~": "NOT LIKE", mod: "%" };
const comparisons = ["=", "==", "<>", "!=", "<", "<=", ">", ">=", "like", "not like", "~~", "!~~"];

function operation(operator: string, ...operands: Operation["operands"]): Operation {
  return { is: "operation", operator: own(synonyms, operator) ?? operator.toUpperCase(), operands };
}

function readChain(reader: TokenReader, operators: readonly string[], read: Read): Expression {
  let left = read(reader);
  for (let found; (found = reader.takeAny(operators));) left = operation(found, left, read(reader));
  return left;
}

const readOr: Read = (reader) => readChain(reader, ["or"], readAnd);
const readAnd: Read = (reader) => readChain(reader, ["and"], readNot);
const readNot: Read = (reader) =>
  reader.take("not") ? operation("not", readNot(reader)) : readPredicate(reader);
const readSum: Read = (reader) => readChain(reader, ["+", "-", "||"], readProduct);
const readProduct: Read = (reader) => readChain(reader, ["*", "/", "%", "mod"], readSigned);

function readPredicate(reader: TokenReader): Expression {
  const left = readSum(reader);
  const nullTest = reader.takeAny(["is null", "is not null"]);
  if (nullTest) return operation(nullTest, left);
  const listTest = reader.takeAny(["in (", "not in ("]);
  if (listTest) return operation(listTest.slice(0, -2), left, ...readList(reader, ")"));
  // This is how PostgreSQL reports IN and NOT IN.
  if (reader.take("= any")) return operation("in", left, ...readArray(reader));
  if (reader.take("<> all")) return operation("not in", left, ...readArray(reader));
  const rangeTest = reader.takeAny(["between", "not between"]);
  if (rangeTest) {
    const low = readSum(reader);
    reader.expect("and");
    return operation(rangeTest, left, low, readSum(reader));
  }
  const comparison = reader.takeAny(comparisons);
  return comparison ? operation(comparison, left, readSum(reader)) : left;
}

function readList(reader: TokenReader, close: string): Expression[] {
  const items = [readOr(reader)];
  while (reader.take(",")) items.push(readOr(reader));
  reader.expect(close);
  return items;
}

function readArray(reader: TokenReader): Expression[] {
  if (reader.take("array [")) return readList(reader, "]");
  reader.expect("(");
  const items = readArray(reader);
  if (reader.take("::")) readTypeName(reader);
  reader.expect(")");
  return items;
}

function readSigned(reader: TokenReader): Expression {
  if (reader.take("-")) {
    const operand = readSigned(reader);
    const isPlain = operand.is === "number" && !operand.value.startsWith("-");
    return isPlain
      ? { is: "number", value: `-${operand.value}` }
      : operation("-", { is: "number", value: "0" }, operand);
  }
  let operand = readPrimary(reader);
  while (reader.take("::")) operand = { is: "cast", type: readTypeName(reader), operand };
  return operand;
}

/** A type with a size is refused, since a cast to it may change the value. */
function readTypeName(reader: TokenReader): string {
  let name = reader.next().value;
  if (reader.take(".")) name = reader.next().value;
  reader.takeAny(["varying", "precision", "with time zone", "without time zone"]);
  reader.take("[ ]");
  return name.toLowerCase();
}

function readPrimary(reader: TokenReader): Expression {
  if (reader.take("(")) {
    const inner = readOr(reader);
    reader.expect(")");
    return inner;
  }
  if (reader.take("null")) return { is: "null" };
  if (reader.take("case")) return readCase(reader);
  const flag = reader.takeAny(["true", "false"]);
  if (flag) return { is: "boolean", value: flag };
  const { type, value } = reader.next();
  if (type === "symbol") return refuse();
  if (type === "string") return { is: "text", value };
  if (type === "number") return { is: "number", value };
  if (!reader.take("(")) return { is: "column", name: value };
  reader.take("both from");
  return { is: "call", name: value.toLowerCase(), operands: readList(reader, ")") };
}

function readCase(reader: TokenReader): Expression {
  const subject = reader.take("when") ? undefined : readOr(reader);
  if (subject) reader.expect("when");
  const branches: [Expression, Expression][] = [];
  do {
    const test = readOr(reader);
    reader.expect("then");
    branches.push([subject ? operation("=", subject, test) : test, readOr(reader)]);
  } while (reader.take("when"));
  const otherwise: Expression = reader.take("else") ? readOr(reader) : { is: "null" };
  reader.expect("end");
  return { is: "case", branches, otherwise };
}
