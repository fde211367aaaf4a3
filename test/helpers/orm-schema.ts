// For comparing the tables that an ORM created with those that their YAML described.
import { displayName } from "../../src/schema/names";
import type { Column, Schema, Table } from "../../src/schema/types";

const sorted = (lines: string[]) => lines.sort();

/** An engine adds casts, quotes and brackets to a condition. */
const bare = (sql: string) =>
  sql
    .replace(/::[a-z ]+|[\s()`"]/gi, "")
    .toLowerCase()
    .replace(/^now$/, "current_timestamp");

/**
 * Each table as plain values, without what an ORM or engine chooses for itself: the order of
 * columns, the names of keys, and the index that MySQL puts on a foreign key.
 */
export function describeTables({ tables, dialect }: Schema) {
  const describeColumn = ({ type, nullable, generated, comment, default: value }: Column) => ({
    type: type.native + "[]".repeat(type.dimensions ?? 0),
    values: type.values,
    nullable,
    generated,
    default: value?.kind === "expression" ? bare(value.sql) : value?.value,
    comment: dialect === "sqlite" ? undefined : comment,
  });
  const describeTable = (table: Table) => {
    const keyColumns = table.foreignKeys.map(({ columns }) => columns.join());
    const indexes = table.indexes.map(({ unique, parts, name }) => ({
      name,
      unique,
      columns: parts.map(({ column, expression }) => column ?? bare(expression!)).join(),
    }));
    return {
      kind: table.kind,
      comment: dialect === "sqlite" ? undefined : table.comment,
      columns: Object.fromEntries(table.columns.map((it) => [it.name, describeColumn(it)])),
      primaryKey: table.primaryKey?.columns,
      uniques: sorted([
        ...table.uniques.map(({ columns }) => columns.join()),
        ...indexes.filter(({ unique }) => unique).map(({ columns }) => columns),
      ]),
      indexes: sorted(
        indexes
          .filter(
            ({ unique, columns }) =>
              !unique && !(dialect === "mysql" && keyColumns.includes(columns)),
          )
          .map(({ name, columns }) => `${name} (${columns})`),
      ),
      foreignKeys: sorted(
        table.foreignKeys.map(({ columns, references, referencedColumns, onDelete, onUpdate }) => {
          // InnoDB treats the two alike.
          const rules = [onDelete, onUpdate].map((rule) =>
            dialect === "mysql" && rule === "restrict" ? "no action" : rule,
          );
          return `(${columns}) ${displayName(references, dialect)} (${referencedColumns}) ${rules}`;
        }),
      ),
      checks: sorted(table.checks.map(({ sql }) => bare(sql))),
    };
  };
  return Object.fromEntries(
    tables.map((table) => [displayName(table, dialect), describeTable(table)]),
  );
}
