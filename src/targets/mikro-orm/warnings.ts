import type { Entity } from "../../model/types";
import type { DialectName, Table } from "../../schema/types";
import { quoted } from "../../support/problems";
import { usableKey } from "../orm/usable-key";
import { valueTypeOf } from "./field-types";
import type { MikroContext } from "./mikro-context";
import { storageOf } from "./storage";

/** What MikroORM cannot do with a table or a column. Relations warn as they are mapped. */
export function warnOfLimits(entity: Entity, context: MikroContext): void {
  const { warn, model } = context;
  const { className, table, fields } = entity;
  const storage = storageOf(entity);
  if (table.columns.length === 0) {
    warn("no-primary-key", `${className} is read-only: its table has no columns.`);
  } else if (storage === "query") {
    warn(
      "unsupported-name",
      `${className} is read-only: MikroORM cannot write to ${quoted(table.name)}, whose name has a dot.`,
    );
  }
  if (storage === "table" && !entity.parent && !table.primaryKey) {
    const { columns, origin } = usableKey(entity, model.dialect);
    const risk = [
      origin === "columns" ? " Equal rows load as one object." : "",
      hasNullableKey(entity, context) ? " It is read-only, except through `em.insert`." : "",
    ].join("");
    warn(
      "no-primary-key",
      `${className} has no primary key, which MikroORM needs: it uses (${columns.join(", ")}), and its schema generator proposes that key.${risk}`,
    );
  }
  if (
    model.dialect === "sqlite" &&
    !entity.parent &&
    table.foreignKeys.some(({ columns }) => columns.length > 1)
  ) {
    warn(
      "schema-drift",
      `${className} has a composite foreign key, which MikroORM misreads in SQLite: its schema generator proposes to rebuild the table as it is.`,
    );
  }
  const unreadable = unreadablePart(table, model.dialect);
  if (!entity.parent && unreadable) {
    warn(
      "schema-drift",
      `${className} is in schemaGenerator.skipTables: MikroORM fails to read a table with ${unreadable}.`,
    );
  }
  for (const field of fields) {
    const { name, column, customType } = field;
    if (storage === "table" && column.name.includes(".")) {
      warn(
        "unsupported-name",
        `${className}.${name} cannot be written or searched: MikroORM splits ${quoted(column.name)} at its dot.`,
      );
    }
    if (column.name === "__proto__" || column.name === "constructor") {
      warn(
        "unsupported-name",
        `${className}.${name} may not load: MikroORM keeps rows in plain objects, where ${quoted(column.name)} has a meaning.`,
      );
    }
    if (!customType && valueTypeOf(field, model.dialect) === "unknown") {
      const cause =
        column.type.native === ""
          ? "its column has no type"
          : `the value for ${quoted(column.type.native)} is not known`;
      warn(
        "unknown-type",
        `${className}.${name} is typed unknown: ${cause}. To give it a type, set models.${className}.fields[${quoted(column.name)}].type.`,
      );
    }
  }
}

/** MikroORM takes a loaded row with NULL in its key for a new one, and would insert it again. */
export function hasNullableKey(entity: Entity, context: MikroContext): boolean {
  return !entity.table.primaryKey && context.keyFields(entity).some(({ nullable }) => nullable);
}

/** What makes MikroORM throw as it compares a table, or propose to empty a column. */
export function unreadablePart({ kind, columns }: Table, dialect: DialectName): string | undefined {
  if (kind !== "table") return undefined;
  if (columns.some(({ type }) => type.native === "")) return "a column that has no type";
  if (columns.some(({ name }) => name in Object.prototype))
    return "a column named like a member of every object";
  const labels =
    dialect === "mysql"
      ? columns.flatMap(({ type }) => (type.kind === "enum" && type.values) || [])
      : [];
  return labels.some((label) => label.includes(",")) ? "a comma in an enum's label" : undefined;
}
