import { isBinary, isInteger, isText, storedType } from "../../schema/column-type";
import { uniqueKeysOf } from "../../schema/keys";
import { keyOf, placeOf } from "../../schema/names";
import type { Column, ColumnType, Table } from "../../schema/types";
import { indexBy } from "../../support/collections";
import { translateEnum } from "./translate-enums";
import { lossOf, nativeType, portableType } from "./translate-type";
import type { Translation } from "./translation";

export type ColumnTypes = ReadonlyMap<Column, ColumnType>;

/** The target's type for every column. A foreign key's columns take the types they reference. */
export function translateColumnTypes(
  tables: readonly Table[],
  translation: Translation,
): ColumnTypes {
  const own = new Map(tables.flatMap((table) => [...typesOf(table, translation)]));
  const parents = referencedColumns(tables);
  const types = new Map<Column, ColumnType>();
  for (const [column, ownType] of own) {
    const seen = new Set([column]);
    let root = column;
    for (let next = parents.get(root); next && !seen.has(next); next = parents.get(root)) {
      seen.add((root = next));
    }
    const type = own.get(root) ?? ownType;
    types.set(column, root === column || mayDiffer(ownType, type, translation) ? ownType : type);
  }
  for (const table of tables) {
    if (table.kind === "table") warnOfLosses(table, types, translation);
  }
  return types;
}

function typesOf(table: Table, translation: Translation): Map<Column, ColumnType> {
  const { from, to } = translation;
  const types = new Map<Column, ColumnType>();
  for (const column of table.columns) {
    const portable = portableType(column.type, from);
    if (column.type.kind === "enum" && !column.type.dimensions) {
      types.set(column, translateEnum(table, column, translation));
    } else if (column.generated && to.dialect === "sqlite") {
      types.set(column, nativeType({ kind: "integer" }, to));
    } else if (to.dialect === "sqlite" && wouldBeRowid(column, table)) {
      types.set(column, { kind: "integer", name: "int", native: "int" });
    } else if (column.generated && !isInteger(portable.kind)) {
      types.set(column, nativeType({ kind: "bigint" }, to));
    } else types.set(column, nativeType(portable, to));
  }
  shortenKeys(table, types, translation);
  fitRow(table, types, translation);
  return types;
}

/** SQLite numbers a key that is spelled `integer`. One that references another takes that type. */
function wouldBeRowid({ name, type }: Column, { primaryKey }: Table): boolean {
  return type.kind === "integer" && !type.dimensions && primaryKey?.columns.join("\0") === name;
}

/** The characters that a column takes up in an index. */
export function keyLengthOf({ kind, length }: ColumnType): number {
  if (kind === "json" || kind === "xml") return Infinity;
  return isText(kind) || isBinary(kind) ? (length ?? Infinity) : kind === "decimal" ? 8 : 2;
}

function shortenKeys(table: Table, types: Map<Column, ColumnType>, { to }: Translation): void {
  const { keyLength } = to;
  if (keyLength === undefined) return;
  for (const key of [...uniqueKeysOf(table), ...table.foreignKeys.map(({ columns }) => columns)]) {
    const members = [...types].filter(([column]) => key.includes(column.name));
    const share = fairShare(
      members.map(([, type]) => keyLengthOf(type)),
      keyLength,
    );
    for (const [column, type] of members) {
      // SQL Server makes a key on long columns, and refuses only the values that overflow it.
      if (keyLengthOf(type) <= share || (to.dialect === "mssql" && type.length)) continue;
      const length = type.length ? share : Math.min(share, 255);
      const kind = isBinary(type.kind) ? "varbinary" : "varchar";
      types.set(column, nativeType({ kind, length }, to));
    }
  }
}

/** The greatest length to cut the long ones down to, so that all fit into a total. */
export function fairShare(lengths: readonly number[], total: number): number {
  let left = total;
  for (const [index, length] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (lengths.length - index));
    if (length > share) return share;
    left -= length;
  }
  return Infinity;
}

/** Moves the longest columns out of a row that is over the engine's limit. */
function fitRow(table: Table, types: Map<Column, ColumnType>, { to }: Translation): void {
  const { rowLength = Infinity } = to;
  let total = [...types.values()].reduce((sum, { length = 4 }) => sum + length, 0);
  if (total <= rowLength) return;
  const keyed = new Set(
    [...uniqueKeysOf(table), ...table.foreignKeys.map((key) => key.columns)].flat(),
  );
  const longestFirst = [...types].sort(([, a], [, b]) => (b.length ?? 0) - (a.length ?? 0));
  for (const [column, { kind, length }] of longestFirst) {
    if (total <= rowLength || !length || keyed.has(column.name)) continue;
    types.set(column, nativeType({ kind: isBinary(kind) ? "blob" : "text" }, to));
    total -= length;
  }
}

function referencedColumns(tables: readonly Table[]): Map<Column, Column> {
  const columnsOf = new Map(
    tables.map((table) => [keyOf(table), indexBy(table.columns, (column) => column.name)]),
  );
  const parents = new Map<Column, Column>();
  for (const table of tables) {
    for (const key of table.foreignKeys) {
      for (const [index, name] of key.columns.entries()) {
        const column = columnsOf.get(keyOf(table))?.get(name);
        const parent = columnsOf
          .get(keyOf(key.references))
          ?.get(key.referencedColumns[index] ?? "");
        if (column && parent && !parents.has(column)) parents.set(column, parent);
      }
    }
  }
  return parents;
}

/** Whether the engine lets a column of one type reference one of the other. */
export function mayDiffer(a: ColumnType, b: ColumnType, { to }: Translation): boolean {
  if (a.native === b.native) return true;
  if (to.dialect === "mssql") return false;
  if (isText(a.kind) && isText(b.kind)) return to.dialect !== "oracle" || a.name === b.name;
  return to.dialect === "postgres" && isInteger(a.kind) && isInteger(b.kind);
}

function warnOfLosses(table: Table, types: ColumnTypes, translation: Translation): void {
  const { from, to, warn } = translation;
  for (const column of table.columns) {
    const { type: source } = column;
    const type = types.get(column) ?? source;
    const loss = lossOf(source, type, translation);
    if (!loss) continue;
    const place = placeOf(table, from.dialect, column.name);
    const was = storedType(source);
    const contrast = was === type.native ? "" : `, not ${was}`;
    warn("untranslated-type", `${place} is ${type.native} in ${to.title}${contrast}: ${loss}.`);
  }
}
