import { checksOf } from "../checks";
import { chance, pick, range } from "../choices";
import {
  constraintName,
  insert,
  isInline,
  listOf,
  nullAndDefault,
  partName,
  TableBody,
  uniqueChoice,
} from "../clauses";
import {
  type Column,
  type ForeignKey,
  ownRowCount,
  plainColumns,
  type Schema,
  type Table,
} from "../model";
import { stem } from "../names";
import { actions, bereftTable } from "../references";

/** The statements that make and fill the table, and those that wait until all tables are filled. */
export function tableStatements(table: Table, schema: Schema, isNew: boolean) {
  const { plan, shape } = table;
  const body = new TableBody(
    table,
    (column) => `${column.sql} ${column.declaration ?? column.type.sql + nullAndDefault(column)}`,
  );
  const later: string[] = [];
  const addLater = (constraint: string) => later.push(`ALTER TABLE ${table.sql} ADD ${constraint}`);

  const keyName = constraintName(table, schema, "pk", plan.keyOrder);
  if (table.key.length === 1) body.addTo(table.key[0]!, `${keyName}PRIMARY KEY`);
  if (table.key.length > 1)
    body.add(
      `${keyName}PRIMARY KEY (${listOf(table.key)}${shape === "temporal" ? " WITHOUT OVERLAPS" : ""})`,
    );

  for (const columns of table.uniques) {
    const choice = uniqueChoice(table, columns);
    const isTarget = schema.tables.some(({ foreignKeys }) =>
      foreignKeys.some(({ targets }) => targets === columns),
    );
    const nulls =
      columns.some(({ nullable }) => nullable) && chance(15, choice, "nulls")
        ? " NULLS NOT DISTINCT"
        : "";
    const deferral = !isTarget && chance(12, choice, "deferral") ? " DEFERRABLE" : "";
    const name = constraintName(table, schema, "uq", choice);
    if (columns.length === 1 && chance(60, choice, "inline"))
      body.addTo(columns[0]!, `${name}UNIQUE${nulls}${deferral}`);
    else body.add(`${name}UNIQUE${nulls} (${listOf(columns)})${deferral}`);
  }

  for (const key of table.foreignKeys) {
    const name = constraintName(table, schema, "fk", key.plan.spelling);
    const isLoose =
      key.parent === bereftTable(schema) ||
      (shape !== "partitioned" && chance(30, key.plan.option, "loose"));
    const whole = `${name}FOREIGN KEY (${keyColumns(key, key.columns)}) ${references(key)}`;
    if (isLoose) addLater(`${whole} NOT VALID`);
    else if (key.isForward) addLater(whole);
    else if (isInline(key)) body.addTo(key.columns[0]!, name + references(key));
    else body.add(whole);
    if (
      key.parent.shape === "temporal" &&
      shape === "plain" &&
      chance(40, key.plan.target, "unique")
    ) {
      body.add(`UNIQUE (${listOf(key.columns)} WITHOUT OVERLAPS)`);
    }
  }

  for (const { condition, choice, column, isLoose } of checksOf(table, schema.engine, {
    mayBeLoose: true,
  })) {
    const check = `${constraintName(table, schema, "ck", choice)}CHECK (${condition})`;
    if (isLoose)
      addLater(
        `${check} ${isNew ? pick(["NOT VALID", "NOT ENFORCED"], choice, "how") : "NOT VALID"}`,
      );
    else if (column && chance(60, choice, "inline")) body.addTo(column, check);
    else body.add(check);
  }

  const unproven = plainColumns(table).find(({ plan }) => chance(3, plan!.nullable, "unproven"));
  if (isNew && unproven)
    addLater(`CONSTRAINT ${partName(table, schema, "nn", 0)} NOT NULL ${unproven.sql} NOT VALID`);

  const [partitioning, partitions] =
    shape === "partitioned" ? partitionsOf(table, schema) : ["", []];
  const storage =
    !partitioning && chance(25, plan.options, "storage") ? " WITH (fillfactor = 70)" : "";
  const now = [
    `CREATE TABLE ${table.sql} ${body}${partitioning}${storage}`,
    ...partitions,
    ...insert(table, range(ownRowCount(table))),
    ...(shape === "inherited" ? heir(table, schema) : []),
  ];
  return { now, later };
}

const keyColumns = ({ parent }: ForeignKey, columns: Column[]) =>
  parent.shape === "temporal" ? `${columns[0]!.sql}, PERIOD ${columns[1]!.sql}` : listOf(columns);

function references(key: ForeignKey) {
  const { parent, targets, columns, plan } = key;
  const isImplied = targets === parent.key && chance(25, plan.spelling, "implied");
  const nullable = columns.filter((column) => column.nullable);
  const listsColumns =
    columns.length > 1 &&
    nullable.length > 0 &&
    parent.shape !== "temporal" &&
    chance(nullable.length < columns.length ? 80 : 20, plan.onDelete, "list");
  const rules = listsColumns
    ? ` ON DELETE SET NULL (${nullable.at(-1)!.sql})`
    : actions(key, ["SET NULL", "SET DEFAULT"]);
  const match = nullable.length === 0 && chance(20, plan.option, "match") ? " MATCH FULL" : "";
  const deferral = pick(
    ["", " DEFERRABLE", " DEFERRABLE INITIALLY DEFERRED"],
    plan.option,
    "deferral",
  );
  return `REFERENCES ${parent.sql}${isImplied ? "" : ` (${keyColumns(key, targets)})`}${match}${rules}${deferral}`;
}

function partitionsOf(table: Table, { names }: Schema): [string, string[]] {
  const candidates =
    table.key.length > 0
      ? table.key
      : table.columns.filter(({ type, role }) => type.canBeKey && role !== "generated");
  const column = candidates.at(-1);
  if (!column) return ["", []];
  const value = column.cells.findLast((cell) => cell !== "NULL") ?? column.type.values[0];
  const [method, ...bounds] = pick(
    [
      [
        "RANGE",
        `FOR VALUES FROM (MINVALUE) TO (${value})`,
        `FOR VALUES FROM (${value}) TO (MAXVALUE)`,
        ...(column.nullable ? ["DEFAULT"] : []),
      ],
      ["LIST", `FOR VALUES IN (${value})`, "DEFAULT"],
      ["integer", "text", "uuid"].includes(column.type.family) && [
        "HASH",
        ...range(2).map((n) => `FOR VALUES WITH (MODULUS 2, REMAINDER ${n})`),
      ],
    ],
    table.plan.shape,
    "method",
  );
  return [
    ` PARTITION BY ${method} (${column.sql})`,
    bounds.map(
      (bound, n) =>
        `CREATE TABLE ${names.take([`${stem(table.name)}_p${n}`])} PARTITION OF ${table.sql} ${bound}`,
    ),
  ];
}

/** A table that inherits, and holds the rows that are not the parent's own. */
function heir(table: Table, { names }: Schema) {
  const name = names.take([`special_${stem(table.name)}`]);
  const key =
    table.key.length > 0 && chance(50, table.plan.shape, "key")
      ? `, PRIMARY KEY (${listOf(table.key)})`
      : "";
  return [
    `CREATE TABLE ${name} (heir_rank integer NOT NULL DEFAULT 1${key}) INHERITS (${table.sql})`,
    ...insert(table, range(table.rowCount).slice(ownRowCount(table)), name),
  ];
}
