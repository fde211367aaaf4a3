import type { Facts } from "../dialects/facts";
import { nameSql } from "../dialects/sql/clauses";
import { enclosedSql } from "../dialects/sql/fragments";
import { placeOf } from "../schema/names";
import { isOwnedBy } from "../schema/sequences";
import type { Column, Schema, Sequence, Table } from "../schema/types";
import { compact, groupBy } from "../support/collections";
import { quoted, type Warn } from "../support/problems";

export function creatableSequences({ sequences = [], dialect }: Schema, warn: Warn): Sequence[] {
  return sequences.map((sequence) => {
    const options = sequence.options && enclosedSql(sequence.options, dialect);
    if (sequence.options && !options) {
      const subject = `The count of ${placeOf(sequence, dialect)}`;
      warn(
        "not-created",
        `${subject} is left out: ${quoted(sequence.options)} is not one SQL expression.`,
      );
    }
    return compact({ ...sequence, options });
  });
}

/** `serial` would make a new sequence, so a column whose own is described gets a plain default. */
export function withSerialsSpelledOut(
  tables: readonly Table[],
  sequences: readonly Sequence[],
  facts: Facts,
): Table[] {
  const ownedBy = groupBy(sequences, (sequence) => sequence.ownedBy?.table);
  function spelledOut(column: Column, table: Table): Column {
    const { generated, ...plain } = column;
    const sequence = ownedBy.get(table.name)?.find((at) => isOwnedBy(at, table, column));
    if (generated !== "serial" || !sequence) return column;
    const sql = `nextval(${facts.quoteText(nameSql(sequence, facts))})`;
    return { ...plain, default: { kind: "expression", sql } };
  }
  return tables.map((table) =>
    ownedBy.has(table.name)
      ? { ...table, columns: table.columns.map((column) => spelledOut(column, table)) }
      : table,
  );
}

export function ownerStatements(
  tables: readonly Table[],
  sequences: readonly Sequence[],
  facts: Facts,
): string[] {
  return sequences.flatMap((sequence) => {
    const { schema, ownedBy } = sequence;
    const table = tables.find((at) => at.schema === schema && at.name === ownedBy?.table);
    if (!table || !ownedBy) return [];
    const column = `${nameSql(table, facts)}.${facts.quoteName(ownedBy.column)}`;
    return `ALTER SEQUENCE ${nameSql(sequence, facts)} OWNED BY ${column}`;
  });
}
