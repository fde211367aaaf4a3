import { isInteger } from "../../schema/column-type";
import { qualifiedName } from "../../schema/names";
import { unwrapSql } from "../../schema/sql-tokens";
import type {
  Column,
  ColumnType,
  ForeignKey,
  Index,
  IndexPart,
  Key,
  ReferentialAction,
  Schema,
  Table,
} from "../../schema/types";
import { compact, expectFound, groupBy } from "../../support/collections";
import { parsePostgresDefault } from "./defaults";
import type { ColumnRow, ConstraintRow, IndexRow, TableRow } from "./queries";
import type { Catalog } from "./read-catalog";
import { readUserTypes, toCheck } from "./user-types";

type NameAt = (position: number) => string;

const tableKinds = {
  r: "table",
  p: "table",
  f: "table",
  v: "view",
  m: "materializedView",
} as const;

export function schemaFromCatalog(catalog: Catalog): Schema {
  const { enums, domains, resolve } = readUserTypes(catalog);
  const columnsOf = groupBy(catalog.columns, (row) => row.table_oid);
  const constraintsOf = groupBy(catalog.constraints, (row) => row.table_oid);
  const indexesOf = groupBy(catalog.indexes, (row) => row.table_oid);
  const partitionsOf = groupBy(catalog.tables, (row) => row.partition_root);
  const sequences = new Set(catalog.ownedSequences.map(placeOf));

  function toTable(table: TableRow): Table {
    const columns = (columnsOf.get(table.oid) ?? []).sort((a, b) => a.position - b.position);
    const names = new Map(columns.map((row) => [row.position, row.name]));
    const nameAt: NameAt = (position) => expectFound(names.get(position), "a key's column");
    const constraints = groupBy(constraintsOf.get(table.oid) ?? [], (row) => row.kind);
    return compact({
      schema: table.schema,
      name: table.name,
      kind: tableKinds[table.kind],
      columns: columns.map((row) =>
        toColumn(row, resolve(row.type_oid, row.type, row.dimensions), sequences.has(placeOf(row))),
      ),
      primaryKey: constraints.get("p")?.map((row) => toKey(row, nameAt))[0],
      uniques: constraints.get("u")?.map((row) => toKey(row, nameAt)) ?? [],
      foreignKeys: constraints.get("f")?.map((row) => toForeignKey(row, nameAt)) ?? [],
      indexes: indexesOf.get(table.oid)?.map((row) => toIndex(row, nameAt)) ?? [],
      checks: constraints.get("c")?.map(toCheck) ?? [],
      comment: table.comment ?? undefined,
      definition: table.definition?.trim().replace(/;$/, ""),
      partitionBy: table.partition_by ?? undefined,
      partitions: partitionsOf.get(table.oid)?.map(qualifiedName),
      external: table.kind === "f" || undefined,
    });
  }

  const tables = (partitionsOf.get(null) ?? []).map(toTable);
  return { dialect: "postgres", tables, enums, domains, mixins: [] };
}

function placeOf(row: { table_oid: number; position: number }): string {
  return `${row.table_oid} ${row.position}`;
}

function toColumn(row: ColumnRow, type: ColumnType, ownsSequence: boolean): Column {
  const sql = row.expression;
  const isSerial =
    ownsSequence && isInteger(type.kind) && /^nextval\('.*'::regclass\)$/s.test(sql ?? "");
  const identity = row.identity === "a" ? "always" : row.identity === "d" ? "identity" : undefined;
  const stored = row.generated === "s" || undefined;
  return compact({
    name: row.name,
    type,
    nullable: !row.not_null,
    default:
      sql === null || isSerial || row.generated ? undefined : parsePostgresDefault(sql, type),
    generated: isSerial ? "serial" : identity,
    computed: row.generated
      ? compact({ sql: unwrapSql(sql ?? "", "postgres"), stored })
      : undefined,
    collation: row.collation ?? undefined,
    comment: row.comment ?? undefined,
  });
}

function toKey(row: ConstraintRow, nameAt: NameAt): Key {
  return compact({
    name: row.name,
    columns: (row.positions ?? []).map(nameAt),
    deferrable: row.deferred ? "deferred" : row.deferrable ? "immediate" : undefined,
  });
}

const actions: Readonly<Record<string, ReferentialAction>> = {
  r: "restrict",
  c: "cascade",
  n: "set null",
  d: "set default",
};

function toForeignKey(row: ConstraintRow, nameAt: NameAt): ForeignKey {
  return {
    ...toKey(row, nameAt),
    references: { schema: row.target_schema ?? "", name: row.target_name ?? "" },
    referencedColumns: row.target_columns ?? [],
    onDelete: actions[row.on_delete] ?? "no action",
    onUpdate: actions[row.on_update] ?? "no action",
  };
}

function toIndex(row: IndexRow, nameAt: NameAt): Index {
  const parts = row.positions.slice(0, row.key_count).map((position, index): IndexPart => {
    // Bit 1 of an option is DESC and bit 2 NULLS FIRST, which DESC implies.
    const option = row.options[index] ?? 0;
    const expression = position === 0 ? row.expressions?.[index] : undefined;
    return compact({
      column: position === 0 ? undefined : nameAt(position),
      expression: expression && unwrapSql(expression, "postgres"),
      descending: (option & 1) === 1 || undefined,
      nulls: option === 2 ? "first" : option === 1 ? "last" : undefined,
      operatorClass: row.operator_classes[index] ?? undefined,
    });
  });
  const include = row.positions.slice(row.key_count).map(nameAt);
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
