import { dialectNamed } from "../dialects/registry";
import { arrayOf } from "../schema/column-type";
import { typeKinds, type Column, type ColumnType, type Schema, type Table } from "../schema/types";
import { compact } from "../support/collections";
import { quoted } from "../support/problems";
import { describe, type BuildContext } from "./context";
import type { ColumnChanges } from "./hooks";

export function reflectColumns(schema: Schema, context: BuildContext): Schema {
  if (!context.options.hooks?.reflectColumn) return schema;
  const tables = schema.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) => reflectColumn(table, column, context)),
  }));
  return { ...schema, tables };
}

function reflectColumn(table: Table, column: Column, context: BuildContext): Column {
  const answer = context.callHook("reflectColumn", { table, column, proposed: column });
  if (answer === undefined) return column;
  const refuse = (what: string): Error =>
    context.hookError("reflectColumn", table, `${what} for the column ${quoted(column.name)}.`);
  if (typeof answer !== "object" || answer === null || "then" in answer) {
    throw refuse(`returned ${describe(answer)}`);
  }

  const changed = { ...column, ...(answer as ColumnChanges) };
  if (changed.name !== column.name) throw refuse("changed the name (use propertyNameForColumn)");
  const type = typeof changed.type === "string" ? parseType(changed.type, context) : changed.type;
  if (!type || !typeKinds.includes(type.kind)) throw refuse("returned an unknown type");
  return compact({ ...changed, type });
}

function parseType(spelling: string, context: BuildContext): ColumnType | undefined {
  const element = spelling.replace(/(\[\])+$/, "");
  const type = dialectNamed(context.dialect).parseType(element);
  return type && arrayOf(type, (spelling.length - element.length) / 2);
}
