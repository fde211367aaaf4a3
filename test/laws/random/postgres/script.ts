import { chance, pick } from "../choices";
import { comment, withDefinitions } from "../clauses";
import type { Schema, Table } from "../model";
import { bereftTable } from "../references";
import { auditedEvent, stampedEvent, triggerKind, triggerName } from "../triggers";
import { quoteText } from "../types";
import { type View, viewsOf } from "../views";
import { index } from "./indexes";
import { tableStatements } from "./table";
import { definitions } from "./types";

const triggerFunction = (name: string, body: string) =>
  `CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$\n  BEGIN ${body}; END $$`;

const shared = {
  "WITHOUT OVERLAPS": "CREATE EXTENSION btree_gist",
  "annex.": "CREATE SCHEMA annex",
  ...definitions,
  audit_log: "CREATE TABLE audit_log (id serial PRIMARY KEY, event_name text NOT NULL)",
  write_audit: triggerFunction(
    "write_audit",
    "INSERT INTO audit_log (event_name) VALUES (TG_OP); RETURN NULL",
  ),
  stamp_row: triggerFunction("stamp_row", "NEW.updated_at = now(); RETURN NEW"),
};

export function statements(schema: Schema, isNew: boolean) {
  const tables = schema.tables.map((table) => tableStatements(table, schema, isNew));
  const bereft = bereftTable(schema)?.sql;
  return withDefinitions(shared, [
    ...tables.flatMap(({ now }) => now),
    ...(bereft ? [`DELETE FROM ${bereft} WHERE ctid = (SELECT min(ctid) FROM ${bereft})`] : []),
    // The checks of deferred keys would stand in the way of altering a table.
    ...(tables.some(({ now }) => now[0]!.includes("DEFERRED"))
      ? ["SET CONSTRAINTS ALL IMMEDIATE"]
      : []),
    ...tables.flatMap(({ later }) => later),
    ...schema.tables.flatMap((table) => [
      ...table.plan.indexes.flatMap((choice) => index(table, schema, choice)),
      ...comments(table),
      ...trigger(table, schema),
    ]),
    ...viewsOf(schema, (column) => `array_agg(${column})`).flatMap((view) =>
      createView(view, schema),
    ),
    ...oddity(schema),
  ]);
}

function comments({ sql, plan, columns }: Table) {
  return [
    { subject: `TABLE ${sql}`, choice: plan.comment },
    ...columns.map((column) => ({
      subject: `COLUMN ${sql}.${column.sql}`,
      choice: column.plan?.comment,
    })),
  ].flatMap(({ subject, choice }) =>
    choice ? [`COMMENT ON ${subject} IS ${quoteText(comment(choice))}`] : [],
  );
}

function trigger(table: Table, schema: Schema) {
  const kind = triggerKind(table);
  if (!kind) return [];
  const [when, call] =
    kind === "stamp"
      ? [`BEFORE ${stampedEvent(table)}`, "stamp_row"]
      : [`AFTER ${auditedEvent(table)}`, "write_audit"];
  return [
    `CREATE TRIGGER ${triggerName(table, schema)} ${when} ON ${table.sql} FOR EACH ROW EXECUTE FUNCTION ${call}()`,
  ];
}

function createView({ sql, query, table, isUpdatable, plan }: View, { names }: Schema) {
  if (chance(35, plan.options, "materialized"))
    return [`CREATE MATERIALIZED VIEW ${sql} AS ${query}`];
  const options = pick(
    [
      "",
      " WITH (security_invoker = true)",
      " WITH (security_barrier)",
      " WITH (security_invoker, security_barrier = true)",
    ],
    plan.options,
  );
  const check = isUpdatable
    ? pick(["", " WITH CHECK OPTION", " WITH LOCAL CHECK OPTION"], plan.options, "check")
    : "";
  const view = `CREATE VIEW ${sql}${options} AS ${query}${check}`;
  if (!query.includes("is_missing") || !chance(60, plan.kind, "writable")) return [view];
  const given = table.columns.filter(({ isOmitted }) => !isOmitted).map(({ sql }) => sql);
  const values =
    given.length > 0
      ? `(${given.join(", ")}) VALUES (NEW.${given.join(", NEW.")})`
      : "DEFAULT VALUES";
  const name = names.take(["insert_through_view"]);
  return [
    view,
    triggerFunction(name, `INSERT INTO ${table.sql} ${values}; RETURN NEW`),
    `CREATE TRIGGER ${name} INSTEAD OF INSERT ON ${sql} FOR EACH ROW EXECUTE FUNCTION ${name}()`,
  ];
}

function oddity({ plan, tables }: Schema) {
  if (!plan.oddity) return [];
  const table = pick(tables, plan.oddity, "table");
  return pick(
    [
      ["CREATE TABLE no_columns ()", "INSERT INTO no_columns DEFAULT VALUES"],
      [`ALTER TABLE ${table.sql} ADD COLUMN never_set no_labels`],
      [`ALTER TABLE ${table.sql} ADD COLUMN running_no serial`],
      [
        `ALTER TABLE ${table.sql} ADD COLUMN long_gone integer`,
        `ALTER TABLE ${table.sql} DROP COLUMN long_gone`,
      ],
      table.shape === "plain" && [
        `CREATE TABLE annex.${table.sql} (id integer PRIMARY KEY, remark text)`,
        `INSERT INTO annex.${table.sql} VALUES (1, 'namesake'), (2, NULL)`,
      ],
    ],
    plan.oddity,
  );
}
