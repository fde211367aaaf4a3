import type { Column, Index, IndexPart } from "../../schema/types";
import { byPosition, compact, sameMembers } from "../../support/collections";
import { readSql } from "./columns";
import { byTable, groupByName } from "./grouping";
import type { IndexColumnRow, IndexRow, OfIndex, OfTable } from "./queries";
import type { Catalog } from "./read-catalog";

type Columns = ReadonlyMap<string, Column>;

// Made by automatic indexing, or for the refresh of a materialized view.
const engineIndex = /^(SYS_AI_|I_SNAP\$)/;

export function indexReader(catalog: Catalog): (table: OfTable, columns: Columns) => Index[] {
  const nameOf = (row: OfIndex): [string, string] => [row.index_owner, row.index_name];
  const indexesOf = byTable(catalog.indexes.filter((row) => !engineIndex.test(row.index_name)));
  const partsOf = groupByName(byPosition(catalog.indexColumns), nameOf);
  const expressionsOf = groupByName(catalog.indexExpressions, nameOf);
  const keyColumnsOf = groupByName(catalog.keyColumns, (row) => [row.owner, row.constraint_name]);
  const keysOn = groupByName(catalog.constraints, (row) => [
    row.index_owner ?? row.owner,
    row.index_name ?? "",
  ]);

  // An expression, and a descending column too, is listed under the name of a hidden column.
  function toPart(row: IndexColumnRow, columns: Columns): IndexPart | undefined {
    const descending = row.descend === "DESC" || undefined;
    if (columns.has(row.column_name)) return compact({ column: row.column_name, descending });
    const found = expressionsOf(...nameOf(row)).find((part) => part.position === row.position);
    if (!found) return undefined;
    const expression = readSql(found.column_expression, catalog.session.own_schema);
    const column = /^"([^"]+)"$/.exec(expression)?.[1];
    if (column === undefined) return compact({ expression, descending });
    return columns.has(column) ? compact({ column, descending }) : undefined;
  }

  // A key may also borrow a wider index, which is then still the user's own.
  function backsKey(row: IndexRow): boolean {
    const indexed = partsOf(...nameOf(row)).map((part) => part.column_name);
    return keysOn(...nameOf(row)).some((key) => {
      const columns = keyColumnsOf(key.owner, key.constraint_name).map((part) => part.column_name);
      return sameMembers(columns, indexed);
    });
  }

  return (table, columns) =>
    indexesOf(table).flatMap((row) => {
      const parts = partsOf(...nameOf(row)).map((part) => toPart(part, columns));
      if (parts.length === 0 || backsKey(row) || !parts.every((part) => part !== undefined))
        return [];
      const isNamed = row.generated === "N" && !row.index_name.startsWith("BIN$");
      return compact({
        name: isNamed ? row.index_name : undefined,
        parts,
        unique: row.uniqueness === "UNIQUE" || undefined,
        method: methodOf(row),
        disabled: row.status === "UNUSABLE" || row.funcidx_status === "DISABLED" || undefined,
      });
    });
}

function methodOf({ index_type: type, ityp_name: domain }: IndexRow): string | undefined {
  if (domain?.startsWith("CONTEXT")) return "fulltext";
  if (domain?.startsWith("SPATIAL")) return "spatial";
  return domain?.toLowerCase() ?? /BITMAP|VECTOR/.exec(type)?.[0].toLowerCase();
}
