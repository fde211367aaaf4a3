import { isNumeric, isText, isUntyped } from "../../schema/column-type";
import { tellingParts } from "../../schema/keys";
import { unwrapSql } from "../../schema/sql-tokens";
import { booleanWords, writes } from "../../schema/types";
import type {
  BooleanWords,
  Column,
  ColumnDefault,
  ColumnType,
  ForeignKey,
  Index,
  IndexPart,
  Key,
  ReferentialAction,
  Schema,
  Table,
} from "../../schema/types";
import { compact, groupBy, indexBy, sameList } from "../../support/collections";
import { literalDefault, parseDefault } from "../parse-default";
import { epochOf } from "./epoch";
import {
  foldCase,
  moduleOf,
  parseCreateTrigger,
  parseCreateIndex,
  parseCreateTable,
  parseCreateView,
  type DeclaredKey,
  type TableDeclaration,
} from "./parse-create";
import type {
  Catalog,
  ColumnRow,
  ForeignKeyRow,
  IndexRow,
  ObjectRow,
  TableRow,
} from "./read-catalog";
import { parseType, unlistedType } from "./types";
import { withReferencedKinds } from "./untyped-columns";

type Group<Row> = [Row, ...Row[]];

export function schemaFromCatalog(catalog: Catalog): Schema {
  // A trigger may have the name of a table.
  const byKind = groupBy(catalog.objects, ({ type }) => type === "trigger");
  const objects = indexBy(byKind.get(false) ?? [], (row) => row.name);
  const triggersOf = groupBy(byKind.get(true) ?? [], (row) => foldCase(row.table));
  const shadowsOf = groupBy(catalog.shadowTables, (name) => foldCase(name.replace(/_[^_]*$/, "")));
  const columnsOf = groupBy(catalog.columns, (row) => foldCase(row.table));
  const foreignKeysOf = groupBy(catalog.foreignKeys, (row) => row.table);
  const indexesOf = groupBy(catalog.indexes, (row) => row.table);
  const sqlOf = (name: string): string => objects.get(name)?.sql ?? "";

  // A key may spell its target in another case, and may leave the columns to the primary key.
  function toForeignKey(rows: Group<ForeignKeyRow>, declared: TableDeclaration): ForeignKey {
    const [first] = rows;
    const target = columnsOf.get(foldCase(first.target)) ?? [];
    const primaryKey = primaryKeyOf(target);
    const spelled = (name: string): string =>
      target.find((column) => foldCase(column.name) === foldCase(name))?.name ?? name;
    const columns = rows.map((row) => row.column);
    return {
      ...takeKey(declared, "foreign", columns, foldCase(first.target)),
      references: { schema: "main", name: target[0]?.table ?? first.target },
      referencedColumns: rows.map((row, index) =>
        spelled(row.target_column ?? primaryKey[index] ?? "rowid"),
      ),
      onDelete: first.on_delete.toLowerCase() as ReferentialAction,
      onUpdate: first.on_update.toLowerCase() as ReferentialAction,
    };
  }

  function toTable(table: TableRow, columns: readonly ColumnRow[]): Table {
    const declared = parseCreateTable(table.type === "table" ? sqlOf(table.name) : "");
    const indexes = groups(indexesOf.get(table.name), (row) => row.name);
    const keys = groups(foreignKeysOf.get(table.name), (row) => row.id);
    const foreignKeys = keys.reverse().map((rows) => toForeignKey(rows, declared));
    const primaryKey = primaryKeyOf(columns);

    // Only a rowid alias needs no index. One that is a foreign key takes its parent's value,
    // unless a default makes it optional: SQLite then numbers it, and ignores the default.
    const isRowid = primaryKey.length === 1 && !indexes.some(([row]) => row.origin === "pk");
    const isNumbered = (row: ColumnRow): boolean =>
      isRowid &&
      row.key_position > 0 &&
      (declared.autoincrement ||
        row.default !== null ||
        !foreignKeys.some((key) => key.columns.includes(row.name)));

    const keyOn = (kind: "primary" | "unique", names: string[], rows: IndexRow[] = []): Key =>
      compact({
        ...takeKey(declared, kind, names),
        parts: tellingParts(rows.map((row) => toPart(row, declared))),
      });
    const primaryIndex = indexes.find(([row]) => row.origin === "pk");

    const result = compact<Table>({
      schema: "main",
      name: table.name,
      kind: table.type === "view" ? "view" : "table",
      columns: columns.map((row) => toColumn(row, declared, isNumbered(row))),
      primaryKey: primaryKey.length > 0 ? keyOn("primary", primaryKey, primaryIndex) : undefined,
      uniques: indexes
        .filter(([row]) => row.origin === "u")
        .map((rows) =>
          keyOn(
            "unique",
            rows.flatMap((row) => row.column ?? []),
            rows,
          ),
        ),
      foreignKeys,
      indexes: indexes
        .filter(([row]) => row.origin === "c")
        .map((rows) => toIndex(rows, sqlOf(rows[0].name), declared)),
      checks: declared.checks,
      definition: table.type === "view" ? parseCreateView(sqlOf(table.name)) : undefined,
      hasTriggers:
        (table.type !== "view" && triggersOf.get(foldCase(table.name))?.some(isOnWrite)) ||
        undefined,
      external: table.type === "virtual" || undefined,
      shadowTables: shadowsOf.get(foldCase(table.name)),
      withoutRowid: table.without_rowid === 1 || undefined,
      strict: table.strict === 1 || undefined,
    });
    return withRepeatedName(result, declared);
  }

  const tables = catalog.tables.flatMap((table) => {
    const columns = columnsOf.get(foldCase(table.name));
    if (!columns) return [];
    const result = toTable(table, columns);
    if (table.type === "view") return withWrites(result, triggersOf.get(foldCase(table.name)));
    const isFullText = table.type === "virtual" && /^fts\d$/.test(moduleOf(sqlOf(table.name)));
    return isFullText ? { ...result, columns: result.columns.map(asText) } : result;
  });
  return {
    dialect: "sqlite",
    tables: withReferencedKinds(tables),
    enums: [],
    domains: [],
    mixins: [],
  };
}

/** SQLite makes one unique key of two that are alike, and the second may be the one with a name. */
function withRepeatedName(table: Table, { keys: unused }: TableDeclaration): Table {
  const uniques = table.uniques.map((key) => {
    const columns = key.columns.map(foldCase);
    const repeat = unused.find((at) => at.kind === "unique" && sameList(at.columns, columns));
    return repeat?.name === undefined ? key : { name: repeat.name, ...key };
  });
  return { ...table, uniques };
}

function asText(column: Column): Column {
  return { ...column, type: { ...column.type, kind: "text" } };
}

function isOnWrite({ sql }: ObjectRow): boolean {
  return parseCreateTrigger(sql ?? "").write !== "delete";
}

/** A view takes the writes for which it has an INSTEAD OF trigger. */
function withWrites(view: Table, rows: readonly ObjectRow[] | undefined): Table {
  if (!rows) return view;
  const triggers = rows.map((row) => parseCreateTrigger(row.sql ?? ""));
  const isWritable = ({ name }: Column): boolean =>
    triggers.some(
      ({ write, columns }) =>
        write !== "delete" && (columns.length === 0 || columns.includes(foldCase(name))),
    );
  return {
    ...view,
    columns: view.columns.map((column) =>
      isWritable(column) ? { ...column, writable: true } : column,
    ),
    accepts: writes.filter((write) => triggers.some((trigger) => trigger.write === write)),
  };
}

function groups<Row>(rows: Row[] | undefined, keyOf: (row: Row) => unknown): Group<Row>[] {
  return [...groupBy(rows ?? [], keyOf).values()] as Group<Row>[];
}

function primaryKeyOf(columns: readonly ColumnRow[]): string[] {
  return columns
    .filter((row) => row.key_position > 0)
    .sort((a, b) => a.key_position - b.key_position)
    .map((row) => row.name);
}

/** Finds a key's name. Each declaration serves once, since a table may repeat a key. */
function takeKey(
  table: TableDeclaration,
  kind: DeclaredKey["kind"],
  columns: readonly string[],
  target?: string,
): Key {
  const wanted = columns.map(foldCase).join("\0");
  const index = table.keys.findIndex(
    (key) => key.kind === kind && key.target === target && key.columns.join("\0") === wanted,
  );
  const [key] = index < 0 ? [] : table.keys.splice(index, 1);
  const action = key?.onConflict;
  const options = action && action !== "abort" ? { on_conflict: action } : undefined;
  return compact({ name: key?.name, columns, deferrable: key?.deferrable, options });
}

function toColumn(row: ColumnRow, table: TableDeclaration, isNumbered: boolean): Column {
  const declared = parseType(row.type) ?? unlistedType(row.type);
  const epoch = epochOf(declared, row.default);
  const words = wordsOf(declared, row.default);
  const type = epoch || words ? compact({ ...declared, epoch, words }) : declared;
  const sql = table.expressions.get(foldCase(row.name));
  const value = row.default === null ? undefined : toDefault(row.default, type);
  return compact({
    name: row.name,
    type,
    // SQLite lets NULL into most primary keys by an old accident, which no schema means to use.
    nullable: row.not_null === 0 && row.key_position === 0,
    impliedNotNull: (row.not_null === 0 && row.key_position > 0) || undefined,
    default: value,
    spelledDefault:
      row.default === null || isPlain(row.default, value, type) ? undefined : row.default,
    generated: isNumbered ? (table.autoincrement ? "serial" : "identity") : undefined,
    computed: sql ? compact({ sql, stored: row.hidden === 3 || undefined }) : undefined,
    collation: table.collations.get(foldCase(row.name)),
  });
}

/** A default such as `'f'` shows how the application spells its booleans. */
function wordsOf({ kind }: ColumnType, sql: string | null): BooleanWords | undefined {
  const [, , word = ""] = (kind === "boolean" && /^(['"])(\w+)\1$/.exec(sql ?? "")) || [];
  return booleanWords.find((words) => words.split("/").includes(word));
}

function isPlain(sql: string, value: ColumnDefault | undefined, type: ColumnType): boolean {
  const { kind, words } = type;
  if (value?.kind !== "literal") return value !== undefined;
  if (kind === "boolean" && !words) return /^(0|1|true|false)$/i.test(sql);
  return isNumeric(kind) ? sql === value.value : sql.startsWith("'");
}

function toDefault(sql: string, type: ColumnType): ColumnDefault | undefined {
  // A default cannot name a column, so SQLite reads a double-quoted or bare word as text.
  const word = /^(?!null$|true$|false$|current_(date|time|timestamp)$)[a-z_]\w*$/i.exec(sql)?.[0];
  const text = /^"((?:[^"]|"")*)"$/.exec(sql)?.[1]?.replaceAll('""', '"') ?? word;
  const quoted = text === undefined ? undefined : literalDefault(text, type);
  const value = quoted ?? parseDefault(sql, type, "sqlite");
  if (quoted || value?.kind !== "literal" || sql.includes("'")) return value;
  // As a literal, a number would be text: an untyped column keeps it, and a text column rewords it.
  const isKept = type.kind === "other" && isUntyped(type);
  const isReworded =
    isText(type.kind) && !/^(0|-?[1-9]\d{0,17})(\.\d{0,3}[1-9])?$/.test(String(value.value));
  return isKept || isReworded ? { kind: "expression", sql: unwrapSql(sql, "sqlite") } : value;
}

function toIndex(rows: Group<IndexRow>, sql: string, table: TableDeclaration): Index {
  const { parts, where } = parseCreateIndex(sql);
  return compact({
    name: rows[0].name,
    parts: rows.map((row, index) => toPart(row, table, parts[index])),
    unique: rows[0].unique === 1 || undefined,
    where,
  });
}

/** An expression's SQL holds its collation. */
function toPart(row: IndexRow, table: TableDeclaration, expression?: string): IndexPart {
  const descending = row.descending === 1 || undefined;
  if (row.column === null) return compact({ expression, descending });
  const usual = table.collations.get(foldCase(row.column)) ?? "binary";
  const collation = foldCase(row.collation) === foldCase(usual) ? undefined : row.collation;
  return compact({ column: row.column, descending, collation });
}
