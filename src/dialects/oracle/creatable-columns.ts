// The types that Oracle refuses in a key, a virtual column or an index.
import { placeOf } from "../../schema/names";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Column, Index, Table } from "../../schema/types";
import { expectFound } from "../../support/collections";
import { quoted, type Warn } from "../../support/problems";
import { oracleFacts } from "./facts";
import { parseType } from "./types";

// These give a CLOB for a CLOB.
const textFunctions =
  /^(lower|upper|nls_(lower|upper)|substr|[lr]?trim|[lr]pad|replace|concat|coalesce|nvl|regexp_(replace|substr))$/i;
const beforeBracket = /^(case|when|then|else|and|or|not)$/i;

export function creatableColumn(column: Column, table: Table, warn: Warn): Column {
  const { computed, ...plain } = column;
  const { type, name } = column;
  const place = placeOf(table, "oracle", name);
  const retyped = (spelling: string, reason: string): Column => {
    warn("untranslated-type", `${place} is ${spelling} in Oracle, not ${type.native}: ${reason}.`);
    return { ...column, type: expectFound(parseType(spelling), `the type ${spelling}`) };
  };

  if (computed && givesLargeObject(computed.sql, table)) {
    const reason = `Oracle computes no large object, such as ${quoted(computed.sql)}`;
    warn("untranslated-expression", `${place} is a plain column: ${reason}.`);
    return plain;
  }
  if (computed && isLargeObject(column)) {
    const spelling = type.kind === "blob" ? "raw(2000)" : "varchar2(4000)";
    return retyped(spelling, "a virtual column is no large object, so longer values do not fit");
  }
  if (type.name !== "timestamp with time zone") return column;
  const keys = [table.primaryKey ?? [], table.uniques, table.foreignKeys].flat();
  if (!keys.some((key) => key.columns.includes(name))) return column;
  const local = type.native.replace("with", "with local");
  return retyped(local, "a key keeps the instant, but not its offset");
}

export function indexObstacle({ parts }: Index, table: Table): string | undefined {
  const isRefused = parts.some(({ column: name, expression = "" }) => {
    const column = table.columns.find((it) => it.name === name);
    if (!column) return givesLargeObject(expression, table);
    return (
      isLargeObject(column) && (!column.computed || givesLargeObject(column.computed.sql, table))
    );
  });
  return isRefused ? "Oracle indexes no large object" : undefined;
}

function isLargeObject({ type }: Column): boolean {
  return oracleFacts.largeObjects?.includes(type.name) ?? false;
}

/** Whether such a column reaches the result. In `length(body)` and `body IS NULL` it does not. */
function givesLargeObject(sql: string, table: Table): boolean {
  const names = table.columns
    .filter((it) => isLargeObject(it) && !it.computed)
    .map((it) => it.name);
  const tokens = tokenize(sql, "oracle");
  const passesOn: boolean[] = [];
  return tokens.some((token, index) => {
    if (isToken(token, "(")) {
      const word = tokens[index - 1]?.value ?? "";
      passesOn.push(!/^\w/.test(word) || beforeBracket.test(word) || textFunctions.test(word));
    } else if (isToken(token, ")")) passesOn.pop();
    const name = token.type === "name" ? token.value : token.value.toUpperCase();
    const isTested = ["is", "like", "not"].some((word) => isToken(tokens[index + 1], word));
    return token.type !== "string" && names.includes(name) && !isTested && passesOn.every(Boolean);
  });
}
