import { isToken, splitTokens, tokenize, type Token } from "../../schema/sql-tokens";
import type { Column, Table } from "../../schema/types";

export interface ColumnSource {
  readonly alias: string | undefined;
  /** For an item that is only a column: its name, and that with its table's. */
  readonly column?: string;
  readonly path?: string;
}

/** The items of a view's SELECT list, which the server prints as `expression AS name`. */
export function sourcesOfColumns(sql: string): ColumnSource[] {
  const [, query = []] = splitTokens(tokenize(sql, "mysql"), "select");
  const [list = []] = splitTokens(query, "from");
  return splitTokens(list, ",").map((item) => {
    const [expression = [], alias] = splitTokens(item, "as");
    const isPath = (token: Token): boolean => token.type === "name" || isToken(token, ".");
    if (!expression.every(isPath)) return { alias: alias?.[0]?.value };
    const path = expression.map(({ value }) => value).join("");
    return { alias: alias?.[0]?.value, column: expression.at(-1)?.value, path };
  });
}

/**
 * MySQL 8 computes every integer in 64 bits, and narrows it only in a temporary table. MariaDB and
 * older versions, whose types have a display width, send the type that they report.
 */
export function widenedColumns({ definition, columns }: Table): Column[] {
  if (definition === undefined) return [];
  const sources = sourcesOfColumns(definition);
  return columns.filter(
    ({ type }, index) => /^int( unsigned)?$/.test(type.native) && !sources[index]?.column,
  );
}
