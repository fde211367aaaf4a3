import {
  closingBracket,
  isToken,
  splitTokens,
  textOf,
  tokenize,
  unwrapTokens,
  type Token,
} from "../../schema/sql-tokens";

const listOfVarchars =
  /^::text (= ANY|<> ALL) \(\(ARRAY\[((?:(?:'(?:[^']|'')*'|NULL)::character varying(?:, )?)+)\]\)::text\[\]\)/;

/** Takes back the two ways in which PostgreSQL prints SQL that it then reads as something else. */
export function restated(sql: string): string {
  return withBetween(withLists(sql));
}

/**
 * PostgreSQL prints `IN` on a varchar in a form that it reads back as another, with a cast on each
 * value. Written as `IN` again, it comes out as it was.
 */
function withLists(sql: string): string {
  if (!sql.includes("::character varying])::text[])")) return sql;
  const tokens = tokenize(sql, "postgres");
  for (const [index, open] of tokens.entries()) {
    if (!isToken(open, "(")) continue;
    const end = closingBracket(tokens, index);
    const rest = sql.slice(tokens[end]?.end ?? sql.length);
    const [whole, operator, list] = listOfVarchars.exec(rest) ?? [];
    if (whole === undefined) continue;
    const operand = textOf(tokens.slice(index + 1, end), sql);
    const test = `${operand} ${operator === "= ANY" ? "IN" : "NOT IN"} (${list})`;
    return withLists(sql.slice(0, open.start) + test + rest.slice(whole.length));
  }
  return sql;
}

const ranges = [
  { joint: "and", low: ">=", high: "<=", words: "BETWEEN" },
  { joint: "or", low: "<", high: ">", words: "NOT BETWEEN" },
];

/** BETWEEN is printed as two comparisons, which a following AND would take in among its own. */
function withBetween(sql: string): string {
  if (!/\)\) (AND|OR) /.test(sql)) return sql;
  const tokens = tokenize(sql, "postgres");
  for (const [index, open] of tokens.entries()) {
    if (!isToken(open, "(") || (index > 0 && !isToken(tokens[index - 1], "("))) continue;
    const end = closingBracket(tokens, index);
    const range = ranges.find(({ joint }) => isToken(tokens[end + 1], joint));
    if (!range) continue;
    const [first = [], second = [], third] = splitTokens(tokens.slice(index + 1, end), range.joint);
    const [operand, low] = sidesOf(first, range.low, sql) ?? [];
    const [again, high] = sidesOf(second, range.high, sql) ?? [];
    if (third || operand === undefined || operand !== again) continue;
    const test = `(${operand} ${range.words} ${low} AND ${high})`;
    return withBetween(sql.slice(0, open.start) + test + sql.slice(tokens[end]?.end));
  }
  return sql;
}

function sidesOf(
  comparison: readonly Token[],
  operator: string,
  sql: string,
): [string, string] | undefined {
  const tokens = unwrapTokens(comparison);
  const [left = [], right] = splitTokens(tokens, operator.charAt(0));
  const start = tokens[left.length]?.start;
  if (!right || start === undefined || !sql.startsWith(` ${operator} `, start - 1))
    return undefined;
  return [textOf(left, sql), textOf(tokens.slice(left.length + operator.length), sql)];
}
