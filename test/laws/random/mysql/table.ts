import { checksOf } from "../checks";
import { type Choice, chance, pick } from "../choices";
import {
  comment,
  constraintName,
  indexedColumns,
  listOf,
  nullAndDefault,
  partName,
  TableBody,
  uniqueChoice,
} from "../clauses";
import { type Column, type ForeignKey, plainColumns, type Schema, type Table } from "../model";
import { actions } from "../references";
import { text } from "./types";

export function createTable(table: Table, schema: Schema, isMaria: boolean) {
  const { plan, key } = table;
  const body = new TableBody(table, (column) => define(column, table, isMaria));
  const descends = !key[0]?.declaration && chance(15, plan.options, "descending key");
  if (key.length === 1 && !plan.keyOrder && !descends) body.addTo(key[0]!, "PRIMARY KEY");
  else if (key.length > 0) body.add(`PRIMARY KEY (${listOf(key)}${descends ? " DESC" : ""})`);

  for (const columns of table.uniques) {
    const choice = uniqueChoice(table, columns);
    if (columns.length === 1 && chance(50, choice, "inline")) body.addTo(columns[0]!, "UNIQUE");
    else
      body.add(
        `UNIQUE KEY ${chance(60, choice, "named") ? `${partName(table, schema, "uq", choice)} ` : ""}(${listOf(columns)})`,
      );
  }
  for (const choice of plan.indexes) {
    const definition = index(table, schema, choice, isMaria);
    if (definition) body.add(definition);
  }
  for (const foreign of table.foreignKeys)
    if (!foreign.isForward) body.add(foreignKey(foreign, table, schema));

  for (const { condition, choice, column, isLoose } of checksOf(table, schema.engine, {
    mayBeLoose: !isMaria,
  })) {
    // MySQL does not take a bare CASE for a boolean.
    const truth = !isMaria && condition.startsWith("CASE") ? " IS NOT FALSE" : "";
    const check = `CHECK (${condition}${truth})${isLoose ? " NOT ENFORCED" : ""}`;
    // On MariaDB, a check in a JSON column would replace the one that makes it JSON.
    if (column && column.type.family !== "json" && chance(45, choice, "inline"))
      body.addTo(column, check);
    else body.add(constraintName(table, schema, "ck", choice) + check);
  }
  if (table.shape === "versioned" && chance(50, plan.shape, "period")) {
    body.add("valid_from timestamp(6) GENERATED ALWAYS AS ROW START");
    body.add("valid_to timestamp(6) GENERATED ALWAYS AS ROW END");
    body.add("PERIOD FOR SYSTEM_TIME (valid_from, valid_to)");
  }
  return `CREATE TABLE ${table.sql} ${body} ${options(table, schema, `${body}`)}`;
}

function define(column: Column, table: Table, isMaria: boolean) {
  const { plan, nullable, type } = column;
  const mayHide = column !== plainColumns(table)[0] && (!isMaria || nullable || column.default);
  return (
    `${column.sql} ` +
    (column.declaration ??
      type.sql +
        (nullable && type.sql.startsWith("timestamp") ? " NULL" : "") +
        nullAndDefault(column)) +
    (plan?.invisible && mayHide ? " INVISIBLE" : "") +
    (plan?.comment ? ` COMMENT ${text(comment(plan.comment))}` : "")
  );
}

export function foreignKey(key: ForeignKey, table: Table, schema: Schema) {
  const name = constraintName(table, schema, "fk", key.plan.spelling);
  const drawn = actions(key, ["SET NULL"]);
  // MariaDB's cascade stops at a versioned table, and leaves rows that refer to nothing.
  const rules =
    table.shape === "versioned" ? drawn.replace("DELETE CASCADE", "DELETE RESTRICT") : drawn;
  return `${name}FOREIGN KEY (${listOf(key.columns)}) REFERENCES ${key.parent.sql} (${listOf(key.targets)})${rules}`;
}

function index(table: Table, schema: Schema, choice: Choice, isMaria: boolean) {
  const columns = indexedColumns(table, choice);
  if (columns.length === 0) return undefined;
  const name = partName(table, schema, "ix", choice);
  const list = listOf(columns);
  const plain = plainColumns(table);
  const words = plain.find(({ type }) => type.family === "text");
  const shape = plain.find(({ type, nullable }) => type.family === "spatial" && !nullable);
  const isWhole = table.shape !== "partitioned";
  if (shape && table.shape === "plain") return `SPATIAL KEY ${name} (${shape.sql})`;
  if (words && chance(50, choice, "text")) {
    // MySQL 8.4 partitions by no column that an index has a prefix of.
    const prefix = isWhole || isMaria || !words.type.canBeKey ? "(3)" : "";
    return pick(
      [
        `KEY ${name} (${words.sql}${prefix})`,
        isWhole && `FULLTEXT KEY ${name} (${words.sql})`,
        isWhole && !isMaria && `FULLTEXT KEY ${name} (${words.sql}) WITH PARSER ngram`,
        !isMaria && words.type.canBeKey && `KEY ${name} ((lower(${words.sql})))`,
        isWhole &&
          words.isTame &&
          new Set(words.cells).size === words.cells.length &&
          `UNIQUE KEY ${name} (${words.sql}(2))`,
      ],
      choice,
    );
  }
  const mayHide = columns.every(({ role }) => role === "plain");
  const definition = pick(
    [
      `(${list})`,
      `(${list})`,
      `(${list} DESC)`,
      `(${list}) USING BTREE`,
      `(${list}) COMMENT 'for the report'`,
      mayHide && `(${list}) ${isMaria ? "IGNORED" : "INVISIBLE"}`,
    ],
    choice,
  );
  return `KEY ${name} ${definition}`;
}

function options(table: Table, { tables }: Schema, body: string) {
  const { plan, shape } = table;
  // Both ends of a foreign key need one collation.
  const linked = tables.flatMap(({ foreignKeys }) =>
    foreignKeys.flatMap(({ columns, targets }) => [...columns, ...targets]),
  );
  const isFree = !table.columns.some(
    (column) => linked.includes(column) && /char|enum/.test(column.type.sql),
  );
  const isAscii = !/[^\n -~]/.test(body + table.columns.flatMap(({ cells }) => cells).join());
  const charset = pick(
    [
      "utf8mb4",
      isFree && "utf8mb4 COLLATE=utf8mb4_unicode_ci",
      isFree && "utf8mb4 COLLATE=utf8mb4_bin",
      isFree && isAscii && "latin1",
    ],
    plan.options,
    "charset",
  );
  return (
    `DEFAULT CHARSET=${charset}` +
    pick(
      [
        "",
        " ENGINE=InnoDB",
        " ROW_FORMAT=DYNAMIC",
        body.includes("AUTO_INCREMENT") && " AUTO_INCREMENT=100",
      ],
      plan.options,
    ) +
    (plan.comment ? ` COMMENT=${text(comment(plan.comment))}` : "") +
    (shape === "versioned"
      ? " WITH SYSTEM VERSIONING"
      : shape === "partitioned"
        ? partitions(table)
        : "")
  );
}

function partitions({ key, columns, plan }: Table) {
  const column = (key.length > 0 ? key : columns).findLast(
    ({ type, role }) => type.canBeKey && role !== "generated",
  );
  if (!column) return "";
  const { sql, type } = column;
  const isOrdered = ["integer", "date"].includes(type.family) || type.sql.startsWith("datetime");
  return pick(
    [
      `\nPARTITION BY KEY (${sql}) PARTITIONS 2`,
      type.family === "integer" && `\nPARTITION BY HASH (${sql}) PARTITIONS 3`,
      isOrdered &&
        `\nPARTITION BY RANGE COLUMNS (${sql}) (PARTITION p0 VALUES LESS THAN (${type.values[0]}), PARTITION p1 VALUES LESS THAN (MAXVALUE))`,
    ],
    plan.shape,
    "method",
  );
}
