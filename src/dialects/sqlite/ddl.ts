import { sqliteFacts as facts } from "./facts";
import type { Column, Table } from "../../schema/types";
import { expectFound } from "../../support/collections";
import type { DdlSyntax } from "../ddl-syntax";
import { constraintSql, createIndexSql, defaultSql, keySql, words, wordSql } from "../sql/clauses";

export const sqliteDdl: DdlSyntax = {
  facts,
  prerequisites: () => [],
  column,
  primaryKey,
  tableOptions: ({ withoutRowid, strict }) => [
    [withoutRowid && "WITHOUT ROWID", strict && "STRICT"].filter(Boolean).join(", "),
  ],
  index: (index, table) => createIndexSql(index, table, facts),
  referencesAhead: true,
  listsViewColumns: true,
  comments: { fit: (text) => text.replaceAll("\0", ""), inScript: true },
};

function column(column: Column): string {
  const { computed, collation } = column;
  return words(
    // Only a key of exactly this type is numbered.
    column.generated ? "integer" : typeSql(column.type.native),
    collation !== undefined && `COLLATE ${wordSql(collation, facts)}`,
    !column.nullable && !column.impliedNotNull && "NOT NULL",
    defaultSql(column, facts, (sql) => /^current_(date|time|timestamp)$/i.test(sql)),
    computed && words(`GENERATED ALWAYS AS (${computed.sql})`, computed.stored && "STORED"),
  );
}

const constraintWords =
  /\b(as|check|collate|constraint|default|generated|not|null|primary|references|set|unique)\b/i;

/** Any text can be a type in SQLite, if it is quoted. */
function typeSql(native: string): string {
  const isPlain = /^([a-z_]\w*( [a-z_]\w*)* ?(\(-?\d+(, ?-?\d+)?\))?)?$/i.test(native);
  return isPlain && !constraintWords.test(native) ? native : facts.quoteName(native);
}

function primaryKey(table: Table): string {
  const key = expectFound(table.primaryKey, "a primary key");
  const serial = table.columns.find(({ generated }) => generated === "serial");
  if (!serial) return keySql("PRIMARY KEY", key, facts);
  const body = `PRIMARY KEY (${facts.quoteName(serial.name)} AUTOINCREMENT)`;
  return constraintSql(key.name, body, facts);
}
