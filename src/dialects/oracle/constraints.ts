import { unwrapSql } from "../../schema/sql-tokens";
import type {
  Check,
  Column,
  ForeignKey,
  Index,
  Key,
  QualifiedName,
  ReferentialAction,
  Table,
} from "../../schema/types";
import { byPosition, compact, groupBy } from "../../support/collections";
import { byTable, groupByName } from "./grouping";
import type { ConstraintRow, OfTable } from "./queries";
import type { Catalog } from "./read-catalog";

export interface Constraints extends Pick<
  Table,
  "primaryKey" | "uniques" | "foreignKeys" | "checks" | "indexes"
> {
  /** The names of the foreign keys whose other end the login may not see. */
  readonly unresolved: readonly string[];
}

export function constraintReader(
  catalog: Catalog,
  nameOf: (table: OfTable) => QualifiedName,
): (table: OfTable, columns: ReadonlyMap<string, Column>) => Constraints {
  const constraintsOf = byTable(catalog.constraints);
  const partsOf = groupByName(byPosition(catalog.keyColumns), (row) => [
    row.owner,
    row.constraint_name,
  ]);

  function toKey(row: ConstraintRow): Key {
    const deferral = row.deferred === "DEFERRED" ? "deferred" : "immediate";
    return compact({
      name: givenName(row),
      columns: partsOf(row.owner, row.constraint_name).map((part) => part.column_name),
      deferrable: row.deferrable === "DEFERRABLE" ? deferral : undefined,
    });
  }

  // A foreign key names the key that it references, and only that key names the table.
  function toForeignKey(row: ConstraintRow): ForeignKey | undefined {
    const target = partsOf(row.r_owner ?? "", row.r_constraint_name ?? "");
    return (
      target[0] && {
        ...toKey(row),
        references: nameOf(target[0]),
        referencedColumns: target.map((part) => part.column_name),
        onDelete: (row.delete_rule ?? "NO ACTION").toLowerCase() as ReferentialAction,
        onUpdate: "no action",
        ...validityOf(row),
      }
    );
  }

  return (table, columns) => {
    // The engine has keys of its own on the hidden columns of object and nested tables.
    const isOnColumns = (row: ConstraintRow): boolean => {
      const parts = partsOf(row.owner, row.constraint_name);
      return parts.length > 0 && parts.every((part) => columns.has(part.column_name));
    };
    const rows = constraintsOf(table).filter(
      (row) => row.constraint_type === "C" || isOnColumns(row),
    );
    const groups = groupBy(rows, (row) => row.constraint_type);
    const ofType = (type: ConstraintRow["constraint_type"]): ConstraintRow[] =>
      groups.get(type) ?? [];
    const uniques = groupBy(ofType("U"), (row) => row.status);
    return {
      // Even a disabled one says what identifies a row: on a view it can be nothing else.
      primaryKey: ofType("P").map(toKey)[0],
      uniques: uniques.get("ENABLED")?.map(toKey) ?? [],
      indexes: uniques.get("DISABLED")?.map((row) => toDisabledIndex(toKey(row))) ?? [],
      foreignKeys: ofType("R").flatMap((row) => toForeignKey(row) ?? []),
      checks: ofType("C").flatMap((row) => toCheck(row, columns) ?? []),
      unresolved: ofType("R").flatMap((row) => (toForeignKey(row) ? [] : row.constraint_name)),
    };
  };
}

function toDisabledIndex({ name, columns }: Key): Index {
  const parts = columns.map((column) => ({ column }));
  return compact({ name, parts, unique: true, disabled: true });
}

function toCheck(row: ConstraintRow, columns: ReadonlyMap<string, Column>): Check | undefined {
  const sql = unwrapSql(row.search_condition ?? "", "oracle");
  // Every NOT NULL is listed as a check too.
  const required = /^"([^"]+)" IS NOT NULL$/.exec(sql)?.[1];
  if (sql === "" || (required !== undefined && !columns.get(required)?.nullable)) return undefined;
  return compact({ name: givenName(row), sql, ...validityOf(row) });
}

function validityOf({ status, validated }: ConstraintRow): Pick<Check, "notValidated"> {
  return status === "DISABLED" || validated !== "VALIDATED" ? { notValidated: true } : {};
}

/** `SYS_C0012345`, and the `BIN$` of a table restored from the recycle bin, differ by database. */
function givenName({ generated, constraint_name: name }: ConstraintRow): string | undefined {
  return generated === "GENERATED NAME" || name.startsWith("BIN$") ? undefined : name;
}
