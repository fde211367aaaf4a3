import { checksOf } from "../checks";
import { type Choice, chance, pick } from "../choices";
import {
  constraintName,
  isInline,
  listOf,
  nullAndDefault,
  TableBody,
  uniqueChoice,
} from "../clauses";
import type { Column, ForeignKey, Schema, Table } from "../model";
import { actions } from "../references";
import type { Family } from "../types";

export const hasRowid = ({ key, plan }: Table) =>
  key.length === 0 ||
  key[0]!.declaration !== undefined ||
  !chance(70, plan.options, "without rowid");

export function createTable(table: Table, schema: Schema) {
  const { plan, key } = table;
  const body = new TableBody(table, (column) => define(column, table));
  if (key.length === 1 && !plan.keyOrder && !key[0]!.declaration)
    body.addTo(key[0]!, "PRIMARY KEY");
  else if (key.length > 0 && !key[0]!.declaration)
    body.add(`${constraintName(table, schema, "pk", plan.keyOrder)}PRIMARY KEY (${listOf(key)})`);

  for (const columns of table.uniques) {
    const choice = uniqueChoice(table, columns);
    const name = constraintName(table, schema, "uq", choice);
    if (columns.length === 1 && chance(60, choice, "inline"))
      body.addTo(columns[0]!, `${name}UNIQUE`);
    else
      body.add(
        `${name}UNIQUE (${listOf(columns)})${chance(10, choice, "conflict") ? " ON CONFLICT ABORT" : ""}`,
      );
  }
  for (const foreign of table.foreignKeys) {
    const name = constraintName(table, schema, "fk", foreign.plan.spelling);
    if (isInline(foreign)) body.addTo(foreign.columns[0]!, name + references(foreign));
    else body.add(`${name}FOREIGN KEY (${listOf(foreign.columns)}) ${references(foreign)}`);
  }
  for (const { condition, choice, column } of checksOf(table, schema.engine, {
    mayBeLoose: false,
  })) {
    const check = `${constraintName(table, schema, "ck", choice)}CHECK (${condition})`;
    if (column && chance(60, choice, "inline")) body.addTo(column, check);
    else body.add(check);
  }
  const options = [table.shape === "strict" && " STRICT", !hasRowid(table) && " WITHOUT ROWID"]
    .filter(Boolean)
    .join(",");
  return `CREATE TABLE ${table.sql} ${plan.comment ? "/* Kept (for now), don't drop. */ " : ""}${body}${options}`;
}

const strictTypes: Partial<Record<Family, string>> = {
  integer: "INTEGER",
  boolean: "INT",
  float: "REAL",
  binary: "BLOB",
  text: "TEXT",
  uuid: "TEXT",
  date: "TEXT",
  timestamp: "TEXT",
  time: "TEXT",
  json: "TEXT",
};

const sqlComment = (choice: Choice) =>
  pick(
    [
      "-- Shown to customers.\n  ",
      "-- It isn't used, (yet.\n  ",
      '/* CHECK (x), "quoted" */ ',
      "/* was: UNIQUE DEFAULT 'a */ ",
    ],
    choice,
  );

function define(column: Column, table: Table) {
  const { type, plan } = column;
  const declared =
    table.shape === "strict"
      ? (strictTypes[type.family] ?? "ANY") + (/ COLLATE .*/.exec(type.sql)?.[0] ?? "")
      : type.sql;
  // Old schemas leave NOT NULL off a key, which SQLite then does not imply.
  const isLax = table.key.includes(column) && chance(35, table.plan.key, "lax");
  const definition =
    column.declaration ??
    declared + nullAndDefault({ ...column, nullable: column.nullable || isLax });
  return `${plan?.comment ? sqlComment(plan.comment) : ""}${column.sql} ${definition.trim()}`.trimEnd();
}

function references(key: ForeignKey) {
  const { parent, targets, plan } = key;
  const isImplied = targets === parent.key && chance(30, plan.spelling, "implied");
  const target = `${parent.sql}${isImplied ? "" : ` (${listOf(targets)})`}`;
  const spelled = chance(15, plan.spelling, "upper case")
    ? target.replace(/[a-z]/g, (letter) => letter.toUpperCase())
    : target;
  const deferral = pick(
    ["", " DEFERRABLE INITIALLY DEFERRED", " NOT DEFERRABLE"],
    plan.option,
    "deferral",
  );
  return `REFERENCES ${spelled}${actions(key, ["SET NULL", "SET DEFAULT"])}${deferral}`;
}
