import { type Choice, chance, pick } from "../choices";
import { indexedColumns, insert, listOf, partName, withDefinitions } from "../clauses";
import { type Column, plainColumns, type Schema, type Table } from "../model";
import { bereftTable } from "../references";
import { auditedEvent, stampedEvent, triggerKind, triggerName } from "../triggers";
import { viewsOf } from "../views";
import { createTable, hasRowid } from "./table";

const shared = {
  audit_log: "CREATE TABLE audit_log (id INTEGER PRIMARY KEY, event_name TEXT NOT NULL)",
};

export function statements(schema: Schema) {
  const { tables } = schema;
  const inserts = tables.flatMap((table) =>
    insert({ ...table, columns: table.columns.map((column) => withStray(column, table, schema)) }),
  );
  const hasCycle = tables.some(({ foreignKeys }) => foreignKeys.some(({ isForward }) => isForward));
  const bereft = bereftTable(schema)?.sql;
  return withDefinitions(shared, [
    ...tables.map((table) => createTable(table, schema)),
    ...(hasCycle ? ["BEGIN", "PRAGMA defer_foreign_keys = ON", ...inserts, "COMMIT"] : inserts),
    ...(bereft
      ? ["PRAGMA foreign_keys = OFF", `DELETE FROM ${bereft} LIMIT 1`, "PRAGMA foreign_keys = ON"]
      : []),
    ...tables.flatMap((table) => [
      ...table.plan.indexes.flatMap((choice) => index(table, schema, choice)),
      ...trigger(table, schema),
    ]),
    ...viewsOf(schema, (column) => `group_concat(hex(${column}))`).map(
      ({ sql, query }) => `CREATE VIEW ${sql} AS ${query}`,
    ),
    ...fullText(schema.plan.oddity),
  ]);
}

/** Now and then, gives the first row a value of another storage class than the column's. */
function withStray(column: Column, table: Table, { tables }: Schema): Column {
  const { plan, type, cells } = column;
  const isBound =
    plan?.check ||
    table.plan.check ||
    table.shape === "strict" ||
    tables.some(({ foreignKeys }) => foreignKeys.some(({ targets }) => targets.includes(column)));
  if (!plan || isBound || !table.plan.extremes || !chance(7, plan.extremes, "stray")) return column;
  const strays =
    type.family === "text"
      ? ["X'ff00'"]
      : type.family === "binary"
        ? ["'text'", "5"]
        : ["''", "'n/a'", "2.75"];
  const stray = pick(strays, plan.extremes);
  return cells.includes(stray) ? column : { ...column, cells: [stray, ...cells.slice(1)] };
}

function index(table: Table, schema: Schema, choice: Choice) {
  const columns = indexedColumns(table, choice);
  if (columns.length === 0) return [];
  const list = listOf(columns);
  const text = plainColumns(table).find(({ type }) => type.family === "text")?.sql ?? false;
  const definition = pick(
    [
      `(${list})`,
      `(${list})`,
      `(${list} DESC)`,
      `(${list}) WHERE ${table.columns.at(-1)!.sql} IS NOT NULL`,
      `(${list}, ${columns[0]!.sql} IS NULL)`,
      text && `(lower(${text}))`,
      text && `(${text} COLLATE NOCASE)`,
      text && `(${text}) WHERE ${text} <> 'it''s'`,
    ],
    choice,
  );
  const isUnique =
    columns.some(({ cells, role }) => role === "plain" && new Set(cells).size === cells.length) &&
    definition.startsWith(`(${list}`) &&
    chance(30, choice, "unique");
  return [
    `CREATE ${isUnique ? "UNIQUE " : ""}INDEX ${partName(table, schema, "ix", choice)} ON ${table.sql} ${definition}`,
  ];
}

function trigger(table: Table, schema: Schema) {
  const kind = triggerKind(table);
  if (!kind) return [];
  const event = kind === "stamp" ? stampedEvent(table) : auditedEvent(table);
  const row = (hasRowid(table) ? ["rowid"] : table.key.map(({ sql }) => sql))
    .map((sql) => `${sql} = NEW.${sql}`)
    .join(" AND ");
  const body =
    kind === "stamp"
      ? `UPDATE ${table.sql} SET updated_at = CURRENT_TIMESTAMP WHERE ${row}`
      : `INSERT INTO audit_log (event_name) VALUES ('${event}')`;
  return [
    `CREATE TRIGGER ${triggerName(table, schema)} AFTER ${event} ON ${table.sql}\n  BEGIN ${body}; END`,
  ];
}

function fullText(choice: Choice) {
  if (!choice) return [];
  const options = pick(["", ", tokenize = 'porter'", ", prefix = '2 3'"], choice);
  return [
    `CREATE VIRTUAL TABLE text_search USING fts5(title, body${pick(["", " UNINDEXED"], choice, "unindexed")}${options})`,
    "INSERT INTO text_search VALUES ('ash', 'a pale wood'), ('birch', NULL), ('cedar', 'it''s red')",
  ];
}
