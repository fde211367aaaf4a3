// MikroORM writes a bigint as text. SQLite keeps that as text in a column without a type, and MySQL
// compares it as a double in `(a, b) in (...)`, and so finds no row or another. PostgreSQL refuses
// text that is too large for the narrower column that it is compared with.
// Needed for MikroORM 6 and 7.
import { isUntyped } from "../../../schema/column-type";
import { keyOf } from "../../../schema/names";
import type { Column, Schema, Table } from "../../../schema/types";
import { groupBy } from "../../../support/collections";

/** The columns whose values reach such a place, also through foreign keys. */
export function numeralColumns(
  { dialect, tables }: Schema,
  mappedKey: (table: Table) => readonly string[],
): Set<Column> {
  if (dialect === "mssql" || dialect === "oracle") return new Set();
  const byKey = new Map(tables.map((table) => [keyOf(table), table]));
  const find = (table: Table | undefined, name: string | undefined): Column[] =>
    table?.columns.filter((column) => column.name === name) ?? [];
  const links = tables.flatMap((table) =>
    table.foreignKeys.flatMap(({ columns, references, referencedColumns }) =>
      columns.flatMap((name, at) =>
        find(table, name).flatMap((own) =>
          find(byKey.get(keyOf(references)), referencedColumns[at]).map((far) => ({ own, far })),
        ),
      ),
    ),
  );
  const inTuples = (table: Table): Column[] =>
    [
      table.primaryKey?.columns ?? [],
      mappedKey(table),
      ...table.foreignKeys.map(({ columns }) => columns),
    ]
      .flatMap((names) => (names.length > 1 ? names : []))
      .flatMap((name) => find(table, name));
  const found = new Set(
    dialect === "mysql"
      ? tables.flatMap(inTuples)
      : dialect === "postgres"
        ? links.flatMap(({ own, far }) => (isNarrower(own, far) ? far : []))
        : links.flatMap(({ own, far }) => ([own, far].some(lacksAffinity) ? [own, far] : [])),
  );
  // A relation writes its column by the type of the key that it refers to.
  const targets = groupBy(links, ({ own }) => own);
  for (const column of found) for (const { far } of targets.get(column) ?? []) found.add(far);
  // As a numeral, MySQL's long decimal would become a double.
  return new Set([...found].filter(({ type }) => dialect === "sqlite" || type.kind !== "decimal"));
}

const lacksAffinity = ({ type }: Column): boolean => isUntyped(type) || type.name === "blob";

const isNarrower = (own: Column, far: Column): boolean =>
  far.type.kind === "bigint" && own.type.kind !== "bigint";
