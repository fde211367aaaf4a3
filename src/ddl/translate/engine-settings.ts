// The settings that only some engines have. None of them is translated: it stays or it is named.
import { tellingParts } from "../../schema/keys";
import { placeOf } from "../../schema/names";
import type { Check, Column, DialectName, ForeignKey, Index, Key, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import { describePart, type Translation } from "./translation";

/** What a warning calls a setting, or nothing if its loss goes with another's, and who has it. */
type Setting = readonly [label: string | undefined, ...engines: DialectName[]];
type Settings<Item> = { readonly [Name in keyof Item]?: Setting };

const ofTables: Settings<Table> = {
  inherits: ["INHERITS", "postgres"],
  systemVersioned: ["its system versioning", "mysql"],
  viewOptions: ["its options", "postgres", "mysql"],
  shadowTables: [undefined, "sqlite"],
  hasTriggers: [undefined, "mssql", "mysql", "postgres", "sqlite"],
};
const ofColumns: Settings<Column> = {
  refusesNewNulls: ["NOT NULL NOT VALID", "postgres"],
  period: [undefined, "mysql"],
  unversioned: [undefined, "mysql"],
  compressed: [undefined, "mysql"],
  displayWidth: [undefined, "mysql"],
};
const ofIndexes: Settings<Key & Index> = {
  nullsNotDistinct: ["NULLS NOT DISTINCT", "postgres"],
  invisible: ["its invisibility", "mysql"],
  options: ["its options", "postgres", "mysql"],
  comment: ["its comment", "postgres", "mysql"],
};
const ofKeys: Settings<Key> = {
  ...ofIndexes,
  temporal: ["WITHOUT OVERLAPS", "postgres", "mysql"],
  include: ["its included columns", "postgres"],
  parts: ["the order, prefix or collation of its columns", "mysql", "sqlite"],
  options: ["its options", "postgres", "mysql", "sqlite"],
};
const ofForeignKeys: Settings<ForeignKey> = {
  matchFull: ["MATCH FULL", "postgres"],
  notValidated: ["NOT VALID", "postgres", "mssql", "oracle"],
};
const ofChecks: Settings<Check> = {
  noInherit: [undefined, "postgres"],
  period: ["its PERIOD", "mysql"],
};

/** The table without the settings that the target lacks, or that are another engine's. */
export function withoutForeignSettings(table: Table, translation: Translation): Table {
  const { from, to, warn } = translation;
  const place = placeOf(table, from.dialect);
  const keeps = (...engines: DialectName[]): boolean => from === to && engines.includes(to.dialect);
  const lose = (code: string, subject: string, what: string): void =>
    warn(`untranslated-${code}`, `${subject} loses ${what} in ${to.title}.`);

  function fit<Item extends object>(
    item: Item,
    settings: Settings<Item>,
    code: string,
    subject: () => string,
  ): Item {
    let result = item;
    for (const name in settings) {
      const [label, ...engines] = settings[name] as Setting;
      if (item[name] === undefined || keeps(...engines)) continue;
      if (label) lose(code, subject(), label);
      result = compact({ ...result, [name]: undefined });
    }
    return result;
  }

  function fitColumn(column: Column): Column {
    const subject = (): string => placeOf(table, from.dialect, column.name);
    const { srid, epoch, words } = column.type;
    if (from !== to && srid !== undefined) lose("type", subject(), `its SRID ${srid}`);
    if (from !== to && epoch) lose("type", subject(), `its storage as a number of ${epoch}`);
    if (from !== to && words) lose("type", subject(), `its storage as the words ${words}`);
    return fit(column, ofColumns, "table", subject);
  }

  function fitParts<Item extends Key | Index>(
    item: Item,
    code: string,
    subject: () => string,
  ): Item {
    const hasCollation = item.parts?.some(({ collation }) => collation !== undefined);
    if (!item.parts || !hasCollation || keeps("postgres", "sqlite")) return item;
    lose(code, subject(), "its collation");
    const parts = item.parts.map(({ collation, ...part }) => part);
    return compact({ ...item, parts: "columns" in item ? tellingParts(parts) : parts });
  }

  function fitKey(key: Key): Key {
    const subject = (): string => describePart("key", key.name, key.columns, place);
    return fitParts(fit(key, ofKeys, "key", subject), "key", subject);
  }

  function fitIndex(index: Index): Index {
    const labels = index.parts.map((part) => part.column ?? part.expression ?? "");
    const subject = (): string => describePart("index", index.name, labels, place);
    return fitParts(fit<Index>(index, ofIndexes, "index", subject), "index", subject);
  }

  function fitForeignKey(key: ForeignKey): ForeignKey[] {
    const subject = (): string => describePart("foreign key", key.name, key.columns, place);
    // A plain key in the place of these would refuse rows that the source takes.
    const obstacle =
      (key.temporal && !keeps("postgres") && "its PERIOD") ||
      (key.notEnforced && !keeps("postgres", "mssql", "oracle") && "NOT ENFORCED");
    if (obstacle) {
      warn(
        "untranslated-key",
        `${subject()} is left out: ${obstacle} does not carry over to ${to.title}.`,
      );
      return [];
    }
    const { onDeleteColumns, ...fitted } = fit(key, ofForeignKeys, "key", subject);
    if (!onDeleteColumns || keeps("postgres")) return [compact({ ...fitted, onDeleteColumns })];
    lose("key", subject(), `ON DELETE ${key.onDelete.toUpperCase()} of only some columns`);
    return [{ ...fitted, onDelete: "no action" }];
  }

  return compact({
    ...fit(table, ofTables, "table", () => place),
    columns: table.columns.map(fitColumn),
    primaryKey: table.primaryKey && fitKey(table.primaryKey),
    uniques: table.uniques.map(fitKey),
    foreignKeys: table.foreignKeys.flatMap(fitForeignKey),
    indexes: table.indexes.map(fitIndex),
    checks: table.checks.map((check) => fit(check, ofChecks, "expression", () => place)),
  });
}
