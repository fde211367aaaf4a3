import { tokenize } from "../schema/sql-tokens";
import type { Column, DialectName, Table } from "../schema/types";

/** The columns that a check's condition, or another expression, names. */
export function columnsIn({ sql }: { sql: string }, table: Table, dialect: DialectName): Column[] {
  const words = tokenize(sql, dialect).flatMap(({ type, value }) =>
    type === "word" || type === "name" ? value.toLowerCase() : [],
  );
  return table.columns.filter(({ name }) => words.includes(name.toLowerCase()));
}
