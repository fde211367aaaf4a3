import { isUntyped } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Column, Table, TypeKind } from "../../schema/types";
import { indexBy } from "../../support/collections";

/** A foreign key's column that was declared without a type, or as ANY, holds what it references. */
export function withReferencedKinds(tables: readonly Table[]): Table[] {
  const byName = indexBy(tables, keyOf);

  function kindOf(table: Table, column: Column, found: Map<Column, TypeKind>): TypeKind {
    const { kind, epoch, words } = column.type;
    if (!isUntyped(column.type) || kind !== "other") return epoch || words ? "other" : kind;
    const known = found.get(column);
    if (known) return known;
    // This ends a cycle of keys.
    found.set(column, "other");
    const kinds = table.foreignKeys.flatMap(({ columns, references, referencedColumns }) => {
      const name = referencedColumns[columns.indexOf(column.name)];
      const parent = byName.get(keyOf(references));
      const target = parent?.columns.find((candidate) => candidate.name === name);
      return parent && target ? kindOf(parent, target, found) : [];
    });
    const agreed = kinds.find((first) => kinds.every((other) => other === first)) ?? "other";
    found.set(column, agreed);
    return agreed;
  }

  return tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) =>
      isUntyped(column.type)
        ? { ...column, type: { ...column.type, kind: kindOf(table, column, new Map()) } }
        : column,
    ),
  }));
}

/** A REAL column turns a whole number into a float, but an untyped one that refers to it does not. */
export function widenedColumns({ columns }: Table): Column[] {
  return columns.filter(({ type }) => isUntyped(type) && type.kind === "double");
}
