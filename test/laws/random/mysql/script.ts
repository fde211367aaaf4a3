import { pick } from "../choices";
import { insert, withDefinitions } from "../clauses";
import type { Schema, Table } from "../model";
import { bereftTable } from "../references";
import { auditedEvent, stampedEvent, triggerKind, triggerName } from "../triggers";
import { type View, viewsOf } from "../views";
import { createTable, foreignKey } from "./table";

const shared = {
  ticket_numbers: "CREATE SEQUENCE ticket_numbers START WITH 100",
  audit_log:
    "CREATE TABLE audit_log (id int AUTO_INCREMENT PRIMARY KEY, event_name varchar(10) NOT NULL)",
};

// By default MySQL refuses zero dates, which old databases hold all the same.
export const zeroDates = { "-00-00": "SET SESSION sql_mode = 'STRICT_TRANS_TABLES'" };

export function statements(schema: Schema, isMaria: boolean) {
  const { tables } = schema;
  const bereft = bereftTable(schema)?.sql;
  return withDefinitions({ ...(isMaria ? {} : zeroDates), ...shared }, [
    ...tables.flatMap((table) => [createTable(table, schema, isMaria), ...insert(table)]),
    ...tables.flatMap((table) => [
      ...table.foreignKeys
        .filter(({ isForward }) => isForward)
        .map((key) => `ALTER TABLE ${table.sql} ADD ${foreignKey(key, table, schema)}`),
      ...trigger(table, schema),
    ]),
    ...(bereft
      ? [
          "SET foreign_key_checks = 0",
          `DELETE FROM ${bereft} LIMIT 1`,
          "SET foreign_key_checks = 1",
        ]
      : []),
    ...viewsOf(schema, (column) => `group_concat(hex(${column}) ORDER BY ${column})`).map(
      createView,
    ),
  ]);
}

function trigger(table: Table, schema: Schema) {
  const kind = triggerKind(table);
  if (!kind) return [];
  const event = auditedEvent(table);
  const [when, body] =
    kind === "stamp"
      ? [`BEFORE ${stampedEvent(table)}`, "SET NEW.updated_at = now()"]
      : [`AFTER ${event}`, `INSERT INTO audit_log (event_name) VALUES ('${event}')`];
  return [
    `CREATE TRIGGER ${triggerName(table, schema)} ${when} ON ${table.sql} FOR EACH ROW ${body}`,
  ];
}

function createView({ sql, query, isUpdatable, plan }: View) {
  const options = pick(
    ["", "SQL SECURITY INVOKER ", isUpdatable ? "ALGORITHM=MERGE " : "ALGORITHM=TEMPTABLE "],
    plan.options,
  );
  const check = isUpdatable
    ? pick(["", " WITH CHECK OPTION", " WITH LOCAL CHECK OPTION"], plan.options, "check")
    : "";
  return `CREATE ${options}VIEW ${sql} AS ${query}${check}`;
}
