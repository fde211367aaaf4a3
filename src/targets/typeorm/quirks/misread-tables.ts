// TypeORM reads some tables back as other than their entities say, however those are written. Such
// a table gets `@Reconcile()`, which corrects the reading.
// Needed for TypeORM 0.3 and 1. Only 0.3: display widths.
import { indexedColumns, missingFeature, type IndexFeature } from "../../../mapping/indexes";
import { hasBinaryLabels } from "../../../schema/column-type";
import { isOwnedBy } from "../../../schema/sequences";
import type { Column, Schema, Table } from "../../../schema/types";
import type { TypeOrmContext } from "../context";
import type { MappedTable } from "../mapped-table";

export function isMisread(
  { root: { table } }: MappedTable,
  { model, profile }: TypeOrmContext,
): boolean {
  const { columns } = table;
  if (columns.some(({ spelledDefault }) => spelledDefault !== undefined)) return true;
  switch (model.dialect) {
    case "sqlite":
      return isReadFromDdl(table);
    case "postgres":
      return (
        hasSizedNamesake(table, model.schema) ||
        columns.some(
          (column) =>
            hasOddSequence(column, table, model.schema) ||
            (column.type.scale ?? 0) < 0 ||
            column.type.values?.length === 0,
        )
      );
    case "mysql":
      return (
        columns.some((it) => isMisreadInMysql(it) || hasBinaryLabels(it)) ||
        sharesIndexName(table, model.schema) ||
        hasIgnoredTwin(table, profile.indexes)
      );
    default:
      return false;
  }
}

/** It finds names and AUTOINCREMENT only in DDL that is quoted like its own. A Schema does not tell. */
function isReadFromDdl({ columns, foreignKeys, checks, uniques }: Table): boolean {
  return (
    foreignKeys.length + checks.length > 0 ||
    uniques.some((key) => key.name !== undefined && key.columns.length > 1) ||
    // Nor does it tell TRUE from 1.
    columns.some(({ type, default: value }) => type.kind === "boolean" && value) ||
    columns.some(({ generated, impliedNotNull }) => generated ?? impliedNotNull)
  );
}

/** It looks for an entity by the table's bare name, to see whether a size that is usual was declared. */
function hasSizedNamesake({ schema, name, columns }: Table, { tables }: Schema): boolean {
  return (
    columns.some(({ type }) => type.precision === 6 || type.length === 1) &&
    tables.some((other) => other.name === name && other.schema !== schema)
  );
}

/** It knows a serial by its sequence's name, which is cut if long, and stays behind in a renaming. */
function hasOddSequence(column: Column, table: Table, { sequences = [] }: Schema): boolean {
  if (column.generated !== "serial") return false;
  const expected = `${table.name}_${column.name}_seq`;
  const own = sequences.find((sequence) => isOwnedBy(sequence, table, column));
  return (
    (own?.name ?? expected) !== expected ||
    Buffer.byteLength(expected) > 63 ||
    /['"]/.test(expected)
  );
}

function isMisreadInMysql({ type, displayWidth, period, invisible, onUpdate }: Column): boolean {
  return (
    /^[a-z]*int\(|zerofill/.test(type.native) ||
    (displayWidth ?? period) !== undefined ||
    /[',\\\n\r\u{10000}-\u{10ffff}]/u.test(type.values?.join("") ?? "") ||
    (invisible === true && onUpdate !== undefined)
  );
}

/** It takes the indexes of one name, in whatever tables, for the parts of one. */
function sharesIndexName(table: Table, { tables }: Schema): boolean {
  const keysOf = ({ uniques, indexes }: Table): { name?: string; columns: readonly string[] }[] => [
    ...uniques,
    ...indexes.map((index) => ({ name: index.name, columns: indexedColumns(index) })),
  ];
  const unique = { ...table, indexes: table.indexes.filter((index) => index.unique) };
  return keysOf(unique).some(
    ({ name, columns: [only, second] }) =>
      name !== undefined &&
      second === undefined &&
      tables.some((other) =>
        keysOf(other).some((key) => key.name === name && key.columns.some((it) => it !== only)),
      ),
  );
}

/** It takes no column for unique that is also in a unique index which is not synchronized. */
function hasIgnoredTwin({ uniques, indexes }: Table, features: readonly IndexFeature[]): boolean {
  const unique = indexes.filter((index) => index.unique);
  const ignored = unique.filter((index) => missingFeature(index, features));
  const compared = unique.filter((index) => !ignored.includes(index)).map(indexedColumns);
  return [...uniques.map(({ columns }) => columns), ...compared].some(
    ([only = "", second]) => second === undefined && ignored.flatMap(indexedColumns).includes(only),
  );
}
