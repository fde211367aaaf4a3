import {
  BigIntType,
  BlobType,
  DecimalType,
  DoubleType,
  JsonType,
  UnknownType,
} from "@mikro-orm/core";
import { extend, wrapMethod, type Install } from "./extension";
import { isOwningSide, leavesOf } from "./keys";
import { keyedWrites } from "./new-keys";
import type { Meta, Property, Values } from "./orm-model";
import { onCells, onUpdatedRows } from "./rows";

/**
 * Any column of SQLite's can hold any value, and its driver rounds integers beyond 2^53. This loads
 * those whole, and throws for a value that MikroORM would turn into another.
 */
export function checkValues(schema: { meta: object }): void {
  extend(schema, checkedValues);
  // Any constraint may be ON CONFLICT IGNORE.
  extend(schema, keyedWrites);
}

/** By row, the integers that it has only rounded. The row stays as other entities have always had it. */
const wholeIntegers = new WeakMap<object, Map<string, bigint>>();

/** `owner` is the entity that has the field, where the cell was looked up there. */
type Cell = [holder: Property, field: Property, owner?: Meta | undefined];

const checkedValues: Install = (orm, has) => {
  const connection = orm.config.getDriver().getConnection();
  // Version 7 opens the database itself, and version 6 through knex.
  if ("createKyselyDialect" in connection) {
    wrapMethod(connection, "createKyselyDialect", (create, ...args: unknown[]) => {
      const dialect = create(...args);
      keepIntegers(Reflect.get(connection, "database"));
      return dialect;
    });
  } else {
    type Create = (...args: unknown[]) => { client: object };
    wrapMethod(connection, "createKnexClient", (create: Create, ...args: unknown[]) => {
      const knex = create(...args);
      wrapMethod(knex.client, "acquireRawConnection", async (open) => keepIntegers(await open()));
      return knex;
    });
  }

  // In quotes, a number would be text to a column without a type. SQLite has no word for infinity.
  wrapMethod(orm.platform, "quoteValue", (quote, value: unknown) =>
    typeof value === "bigint" || value === Infinity || value === -Infinity
      ? String(value).replace("Infinity", "9e999")
      : quote(value),
  );

  // By a rounded key, MikroORM would give one entity what the update of another has returned.
  onUpdatedRows(orm, (row, meta) => {
    for (const [name, whole] of has(meta) ? (wholeIntegers.get(row) ?? []) : []) row[name] = whole;
  });

  const columns = new Map<Meta, Cell[]>();
  onCells(orm, (row, meta, prefix) => {
    const whole = wholeIntegers.get(row);
    for (const [holder, field, owner] of columns.get(meta) ?? []) {
      const [name, column = holder.fieldNames[0]] = [prefix + holder.fieldNames[0], holder.column];
      const exact = whole?.get(name) ?? (prefix === "" ? whole?.get(column!) : undefined);
      const cell = exact ?? row[name];
      if (cell == null || typeof cell === "symbol") continue;
      const value = readable(cell, field);
      if (value !== undefined) row[name] = value;
      else {
        const place = owner ? (field.column ?? field.fieldNames[0]) : column;
        throw new TypeError(
          `${(owner ?? meta).className} cannot be loaded: its column "${place}" holds ${String(cell).slice(0, 40)}, which its field's type cannot. Give the field another type under models.`,
        );
      }
    }
  });
  return (meta) => {
    const stored = meta.props.filter(
      (at) => (at.kind === "scalar" || isOwningSide(at)) && at.fieldNames.length === 1,
    );
    const own = stored.filter(({ name, getter }) => !getter && !name.startsWith("__"));
    // `lookUpKeys` selects the parts of a referenced key too.
    const lookedUp = meta.relations.flatMap((relation) =>
      leavesOf(relation).flatMap((leaf, at): Cell[] => {
        const holder = meta.properties[`__key${at}_${relation.name}`];
        return holder ? [[holder, leaf, relation.targetMeta]] : [];
      }),
    );
    columns.set(meta, [...own.map((at): Cell => [at, leavesOf(at)[0]!]), ...lookedUp]);
  };
};

/** The cell in a form that the field's type reads rightly, if there is one. */
function readable(cell: unknown, { customType: type, runtimeType }: Property): unknown {
  if (typeof cell === "bigint") {
    if (runtimeType === "boolean") return undefined;
    if (runtimeType === "number")
      return String(Number(cell)) === String(cell) ? Number(cell) : undefined;
    const isUntyped = type ? type instanceof UnknownType : runtimeType !== "string";
    return isUntyped ? cell : String(cell);
  }
  if (runtimeType === "boolean" && typeof cell !== "number")
    return /^(t|true|1|f|false|0)$/i.test(String(cell))
      ? Number(/^[t1]/i.test(String(cell)))
      : undefined;
  return fits(cell, type) ? cell : undefined;
}

function fits(cell: unknown, type: unknown): boolean {
  if (type instanceof BigIntType)
    return Number.isSafeInteger(cell) || /^-?\d+n?$/.test(typeof cell === "string" ? cell : "");
  if (type instanceof DoubleType) return typeof cell === "number";
  if (type instanceof BlobType) return cell instanceof Uint8Array;
  if (type instanceof DecimalType) return typeof cell !== "object";
  if (!(type instanceof JsonType) || typeof cell === "number") return true;
  try {
    return typeof cell === "string" && JSON.parse(cell) !== undefined;
  } catch {
    return false;
  }
}

interface Statement {
  reader?: boolean;
  safeIntegers?(isOn: boolean): unknown;
}

/** For better-sqlite3. With another driver, a bigint beyond 2^53 throws. */
function keepIntegers(database: unknown): unknown {
  if (!("defaultSafeIntegers" in Object(database))) return database;
  wrapMethod(database as object, "prepare", (prepare: (sql: string) => Statement, sql: string) => {
    const statement = prepare(sql);
    if (!statement.reader) return statement;
    wrapMethod(statement, "all", (all: (...args: unknown[]) => Values[], ...args: unknown[]) => {
      statement.safeIntegers?.(true);
      const rows = all(...args);
      statement.safeIntegers?.(false);
      return rows.map(rounded);
    });
    return statement;
  });
  return database;
}

function rounded(row: Values): Values {
  if (typeof row === "bigint") return Number(row) as never;
  for (const [name, cell] of Object.entries(Object(row))) {
    if (typeof cell !== "bigint") continue;
    row[name] = Number(cell);
    if (!Number.isSafeInteger(row[name]))
      wholeIntegers.set(row, new Map(wholeIntegers.get(row)).set(name, cell));
  }
  return row;
}
