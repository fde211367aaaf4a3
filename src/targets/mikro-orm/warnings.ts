import type { Entity } from "../../model/types";
import { quoted } from "../../support/problems";
import { usableKey } from "../orm/usable-key";
import { valueTypeOf } from "./field-types";
import type { MikroContext } from "./mikro-context";
import { storageOf } from "./storage";

/** What MikroORM cannot do with a table or a column. Relations warn as they are mapped. */
export function warnOfLimits(entity: Entity, { warn, model }: MikroContext): void {
  const { className, table, fields } = entity;
  const storage = storageOf(entity);
  if (storage === "query") {
    warn(
      "unsupported-name",
      `${className} is read-only: MikroORM cannot write to ${quoted(table.name)}, whose name has a dot.`,
    );
  }
  if (storage === "table" && !entity.parent && !table.primaryKey) {
    const { columns, origin } = usableKey(entity);
    const risk = origin === "columns" ? " Equal rows load as one object." : "";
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
  for (const field of fields) {
    const { name, column, customType } = field;
    if (storage === "table" && column.name.includes(".")) {
      warn(
        "unsupported-name",
        `${className}.${name} cannot be written or searched: MikroORM splits ${quoted(column.name)} at its dot.`,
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
