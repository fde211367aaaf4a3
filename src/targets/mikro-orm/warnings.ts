import { usableKey } from "../../mapping/usable-key";
import type { Entity } from "../../model/types";
import { quoted } from "../../support/problems";
import type { MikroContext } from "./context";
import { storageOf } from "./storage";

/** What MikroORM cannot do with a table or a column. Relations warn as they are mapped. */
export function warnOfLimits(entity: Entity, context: MikroContext): void {
  const { warn } = context;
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
    const { columns, origin } = usableKey(entity, context.facts);
    const risk =
      origin === "columns"
        ? " Changing or removing a row throws if another has the same values there. To avoid that, give the table a key."
        : "";
    warn(
      "no-primary-key",
      `${className} has no primary key, which MikroORM needs: it uses (${columns.join(", ")}).${risk}`,
    );
  }
  if (
    !entity.parent &&
    table.hasTriggers &&
    context.profile.hasOutputClause &&
    context.version !== 7
  ) {
    warn(
      "unsupported-dialect",
      `${className} has a trigger, so ${context.facts.title} can refuse an insert of MikroORM 6 that gives no column, or gives the identity (error 334). MikroORM 7 can do both.`,
    );
  }
  for (const field of fields) {
    if (!field.customType && context.value(field).type === "unknown")
      context.warnOfUnknownType(entity, field, "the");
  }
}
