import {
  closingBracket,
  isToken,
  splitTokens,
  textOf,
  tokenize,
  unwrapSql,
  unwrapTokens,
} from "../../schema/sql-tokens";
import type {
  Exclusion,
  ForeignKey,
  Index,
  IndexPart,
  IndexSettings,
  Key,
  Options,
  QualifiedName,
  ReferentialAction,
} from "../../schema/types";
import { compact, sortBy } from "../../support/collections";
import type { ExclusionRow, IndexRow, IndexSettingsRow, KeyRow } from "./catalog-rows";

/** A table, as far as keys and indexes speak of it. */
export interface KeyedTable {
  readonly name: QualifiedName;
  readonly columnAt: (position: number) => string;
  /** By the index's oid, for the few that have any. */
  readonly indexSettings?: ReadonlyMap<number, IndexSettingsRow>;
}

export function toKey(row: KeyRow, table: KeyedTable): Key {
  return compact({
    name: row.name,
    columns: row.positions.map(table.columnAt),
    deferrable: row.deferrable || undefined,
    temporal: row.temporal || undefined,
    ...settingsOf(row.index, table),
  });
}

function settingsOf(index: number, { columnAt, indexSettings }: KeyedTable): IndexSettings {
  const row = indexSettings?.get(index);
  if (!row) return {};
  return {
    include: row.included.length > 0 ? row.included.map(columnAt) : undefined,
    nullsNotDistinct: row.nulls_not_distinct || undefined,
    options: toOptions(row.options),
    comment: row.comment ?? undefined,
  };
}

export function toOptions(settings: readonly string[] | null): Options | undefined {
  if (!settings?.length) return undefined;
  const pairs = settings.map((setting) => setting.split(/=(.*)/s, 2) as [string, string]);
  return Object.fromEntries(sortBy(pairs, ([name]) => name));
}

const actions: Readonly<Record<string, ReferentialAction>> = {
  r: "restrict",
  c: "cascade",
  n: "set null",
  d: "set default",
};

export function toForeignKey(row: KeyRow, table: KeyedTable, target: KeyedTable): ForeignKey {
  return compact({
    name: row.name,
    columns: row.positions.map(table.columnAt),
    references: target.name,
    referencedColumns: (row.target_positions ?? []).map(target.columnAt),
    onDelete: actions[row.on_delete] ?? "no action",
    onUpdate: actions[row.on_update] ?? "no action",
    deferrable: row.deferrable || undefined,
    temporal: row.temporal || undefined,
    onDeleteColumns: row.set_positions?.map(table.columnAt),
    matchFull: row.match_full || undefined,
    notValidated: !row.validated || undefined,
    notEnforced: !row.enforced || undefined,
  });
}

export function toExclusion({ name, sql }: ExclusionRow): Exclusion {
  return { name, sql: (sql ?? "").replace(/^EXCLUDE /, "") };
}

export function toIndex(
  row: IndexRow,
  table: KeyedTable,
  operatorClasses: ReadonlyMap<number, string>,
): Index {
  const { columnAt } = table;
  const collations = row.definition === null ? [] : collationsIn(row.definition);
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
      collation: collations[index],
    });
  });
  return compact({
    name: row.name,
    parts,
    unique: row.unique || undefined,
    where: row.condition === null ? undefined : unwrapSql(row.condition, "postgres"),
    method: row.method === "btree" ? undefined : row.method,
    disabled: !row.valid || undefined,
    ...settingsOf(row.oid, table),
  });
}

/** CREATE INDEX names a part's collation only where it is not that of the column or expression. */
function collationsIn(definition: string): (string | undefined)[] {
  const tokens = tokenize(definition, "postgres");
  const open = tokens.findIndex((token) => isToken(token, "("));
  return splitTokens(tokens.slice(open + 1, closingBracket(tokens, open)), ",").map((part) => {
    const [, name = []] = splitTokens(part, "collate");
    return name[isToken(name[1], ".") ? 2 : 0]?.value;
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
