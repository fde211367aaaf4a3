import { type Choice, chance, derive, pick, range, times } from "./choices";
import { addColumn, cellsOf, pickDefault } from "./columns";
import type { Column, Schema, Table } from "./model";
import { columnNames } from "./names";
import { type Family, microseconds, pickType, quoted, type, type Type, valuesOf } from "./types";

/** The last three hold foreign keys: one as the whole key, one beside a number, and two. */
export type KeyKind =
  "numbered" | "natural" | "composite" | "tenant" | "none" | "shared" | "weak" | "join";

export function keyKind({ plan, shape }: Table, hasParents: boolean): KeyKind {
  if (shape === "temporal") return "composite";
  return pick<KeyKind>(
    [
      "numbered",
      ...times(7, "natural"),
      ...times(3, "composite"),
      ...times(3, "tenant"),
      ...times(2, "none"),
      ...(hasParents ? [...times(2, "shared"), ...times(3, "weak"), ...times(5, "join")] : []),
    ],
    plan.key,
  );
}

/** Numbers the rows, so it comes after any are dropped. */
export function addNumberedKey(table: Table, schema: Schema) {
  const { name = "id", first = 1n, ...key } = schema.engine.numberedKey(table, schema);
  const cells = range(table.rowCount).map((row) => `${first + BigInt(row)}`);
  const odd = chance(25, table.plan.oddNames, "key") ? derive(table.plan.oddNames, "key") : 0;
  const column = addColumn(table, schema.engine, [name], odd, {
    ...key,
    role: "key",
    cells,
    isTame: first < 9999n,
  });
  table.columns.unshift(table.columns.pop()!);
  table.key = [column];
}

const usualKeys: Family[] = [
  "integer",
  "integer",
  "text",
  "text",
  "text",
  "uuid",
  "timestamp",
  "timestamp",
  "date",
  "binary",
];

function keyType({ plan }: Table, { engine }: Schema, choice: Choice) {
  if (choice === 0) return engine.commonTypes[0]!;
  const types = engine.types.filter(({ canBeKey, values }) => canBeKey && values.length >= 4);
  const family =
    !plan.anyKey && chance(70, choice, "usual") && pick(usualKeys, choice, "usual family");
  return pickType(
    types.filter((type) => !family || type.family === family),
    choice,
  );
}

/** `order` says which of the type's values each row takes. */
function addKeyColumn(table: Table, schema: Schema, type: Type, order: number[], name?: string) {
  const { plan } = table;
  const extremes = name === "tenant_id" ? 0 : derive(plan.extremes, table.key.length);
  // Keys made by now() have fractions of a second, rather than far years.
  const fractions =
    type.family === "timestamp" && chance(60, extremes, "fractions")
      ? type.extremes.filter((value) => microseconds.includes(value))
      : [];
  const values = fractions.length > 0 ? [...fractions, ...type.values] : valuesOf(type, extremes);
  const odd = chance(35, plan.oddNames, `key ${table.key.length}`)
    ? derive(plan.oddNames, order.join())
    : 0;
  const column: Column = addColumn(
    table,
    schema.engine,
    name ? [name] : columnNames[type.family],
    odd,
    {
      type,
      role: "key",
      cells: cellsOf(
        table,
        order.map((index) => values[index]!),
      ),
      isTame: extremes === 0,
    },
  );
  table.key.push(column);
  return column;
}

const period = type(
  "daterange",
  "range",
  quoted(...[2020, 2021, 2022, 2023].map((year) => `[${year}-01-01,${year + 1}-01-01)`)),
);

/** Adds the columns of the key that are neither numbered nor references. */
export function addOwnKeyColumns(table: Table, schema: Schema, kind: KeyKind) {
  const { plan } = table;
  const integer = schema.engine.commonTypes[0]!;
  const type = keyType(table, schema, plan.keyType);
  const add = (type: Type, order: number[], name?: string) =>
    addKeyColumn(table, schema, type, order, name);
  if (table.shape === "temporal") {
    add(integer, [0, 0, 1, 2], "id");
    add(period, [0, 1, 0, 2], "valid_during");
    return;
  }
  if (kind === "tenant") add(integer, [0, 0, 1, 1], "tenant_id");
  if (kind === "composite") {
    add(keyType(table, schema, derive(plan.keyType, "first")), [0, 0, 1, 2]);
    if (chance(15, plan.key, "three")) add(integer, [0, 1, 1, 0], "part_no");
  }
  const last =
    kind === "natural"
      ? add(type, [0, 1, 2, 3], chance(60, plan.key, "id") ? "id" : undefined)
      : kind === "tenant"
        ? add(chance(30, plan.key, "typed") ? type : integer, [0, 1, 0, 2], "id")
        : add(type, [0, 1, 0, 2]);
  if (plan.keyDefault || (last.type.family === "uuid" && chance(60, plan.keyType, "default"))) {
    last.default = pickDefault(last.type, plan.keyDefault || plan.keyType, { isKey: true });
  }
}
