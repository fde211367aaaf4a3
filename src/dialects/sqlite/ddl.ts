import { sqliteFacts as facts } from "./facts";
import { partsOf } from "../../schema/keys";
import type { Column, Key, Table } from "../../schema/types";
import { expectFound } from "../../support/collections";
import type { DdlSyntax } from "../ddl-syntax";
import {
  constraintSql,
  createIndexSql,
  defaultSql,
  orderedPartsSql,
  words,
  wordSql,
} from "../sql/clauses";

export const sqliteDdl: DdlSyntax = {
  facts,
  prerequisites: () => [],
  column,
  primaryKey,
  unique: (key) => keySql("UNIQUE", key),
  tableOptions: ({ withoutRowid, strict }) => [
    [withoutRowid && "WITHOUT ROWID", strict && "STRICT"].filter(Boolean).join(", "),
  ],
  index: (index, table) => createIndexSql(index, table, facts),
  referencesAhead: true,
  listsViewColumns: true,
  comments: { fit: (text) => text.replaceAll("\0", ""), inScript: true },
};

function column(column: Column, table: Table): string {
  const { computed, collation } = column;
  const key = table.primaryKey?.columns[0] === column.name ? table.primaryKey : undefined;
  return words(
    // Only a key of exactly this type is numbered.
    column.generated ? "integer" : typeSql(column.type.native),
    collation !== undefined && `COLLATE ${wordSql(collation, facts)}`,
    key && isDescendingInteger(table) && keySql("PRIMARY KEY", key, "DESC"),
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
  if (isDescendingInteger(table)) return "";
  const serial = table.columns.find(({ generated }) => generated === "serial");
  const parts = serial && `(${facts.quoteName(serial.name)} AUTOINCREMENT)`;
  return keySql("PRIMARY KEY", key, parts);
}

/** Such a key is no rowid alias, but only if it is declared on its column. */
function isDescendingInteger({ primaryKey, columns, withoutRowid }: Table): boolean {
  const [part, second] = primaryKey?.parts ?? [];
  const column = columns.find(({ name }) => name === part?.column);
  return !withoutRowid && !second && !!part?.descending && column?.type.native === "integer";
}

function keySql(
  kind: string,
  key: Key,
  parts = orderedPartsSql({ parts: partsOf(key) }, facts),
): string {
  const action = key.options?.["on_conflict"];
  const body = words(kind, parts, action && `ON CONFLICT ${wordSql(action.toUpperCase(), facts)}`);
  return constraintSql(key.name, body, facts);
}
