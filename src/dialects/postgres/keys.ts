import { splitTokens, textOf, tokenize, unwrapSql, unwrapTokens } from "../../schema/sql-tokens";
import type {
  Exclusion,
  ForeignKey,
  Index,
  IndexPart,
  Key,
  QualifiedName,
  ReferentialAction,
} from "../../schema/types";
import { compact } from "../../support/collections";
import type { ExclusionRow, IndexRow, KeyRow } from "./catalog-rows";

/** A table, as far as keys and indexes speak of it. */
export interface KeyedTable {
  readonly name: QualifiedName;
  readonly columnAt: (position: number) => string;
}

export function toKey({ name, positions, deferrable }: KeyRow, table: KeyedTable): Key {
  const columns = positions.map(table.columnAt);
  return deferrable ? { name, columns, deferrable } : { name, columns };
}

const actions: Readonly<Record<string, ReferentialAction>> = {
  r: "restrict",
  c: "cascade",
  n: "set null",
  d: "set default",
};

export function toForeignKey(row: KeyRow, table: KeyedTable, target: KeyedTable): ForeignKey {
  const key = {
    name: row.name,
    columns: row.positions.map(table.columnAt),
    references: target.name,
    referencedColumns: (row.target_positions ?? []).map(target.columnAt),
    onDelete: actions[row.on_delete] ?? "no action",
    onUpdate: actions[row.on_update] ?? "no action",
  };
  return row.deferrable ? { ...key, deferrable: row.deferrable } : key;
}

export function toExclusion({ name, sql }: ExclusionRow): Exclusion {
  return { name, sql: (sql ?? "").replace(/^EXCLUDE /, "") };
}

export function toIndex(
  row: IndexRow,
  { columnAt }: KeyedTable,
  operatorClasses: ReadonlyMap<number, string>,
): Index {
  const expressions = row.expressions === null ? [] : splitExpressions(row.expressions);
  const parts = row.operator_classes.map((operatorClass, index): IndexPart => {
    const position = row.positions[index] ?? 0;
    // Bit 1 of an option is DESC and bit 2 NULLS FIRST, which DESC implies.
    const option = row.options[index] ?? 0;
    return compact({
      column: position === 0 ? undefined : columnAt(position),
      expression: position === 0 ? expressions.shift() : undefined,
      descending: (option & 1) === 1 || undefined,
      nulls: option === 2 ? "first" : option === 1 ? "last" : undefined,
      operatorClass: operatorClasses.get(operatorClass),
    });
  });
  const include = row.positions.slice(parts.length).map(columnAt);
  return compact({
    name: row.name,
    parts,
    unique: row.unique || undefined,
    where: row.condition === null ? undefined : unwrapSql(row.condition, "postgres"),
    method: row.method === "btree" ? undefined : row.method,
    include: include.length > 0 ? include : undefined,
    disabled: !row.valid || undefined,
  });
}

function splitExpressions(sql: string): string[] {
  // The commas in ARRAY[a, b] part no expressions.
  const brackets: Readonly<Record<string, string>> = { "[": "(", "]": ")" };
  const tokens = tokenize(sql, "postgres").map((token) =>
    token.type === "symbol" ? { ...token, value: brackets[token.value] ?? token.value } : token,
  );
  return splitTokens(tokens, ",").map((part) => textOf(unwrapTokens(part), sql));
}
