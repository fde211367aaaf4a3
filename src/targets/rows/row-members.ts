import type { RowOptions } from "../../config/target-options";
import type { Field, RowModel } from "../../model/types";
import { displayName } from "../../schema/names";
import type { DialectName } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import { toCamelCase } from "./camel-case";
import { rowValueOf, type RowValue } from "./row-value";

export interface RowContext {
  readonly dialect: DialectName;
  readonly options: RowOptions;
  readonly warn: Warn;
}

export interface RowMember {
  /** The property of a row that holds the column. */
  readonly key: string;
  readonly field: Field;
  readonly value: RowValue;
}

/** The properties of a table's rows, in the order of its columns. */
export function rowMembers(row: RowModel, { dialect, options, warn }: RowContext): RowMember[] {
  const members = new Map<string, RowMember>();
  const label = ({ column }: Field): string =>
    quoted(`${displayName(row.table, dialect)}.${column.name}`);

  for (const field of row.fields) {
    const { name } = field.column;
    const key = options.camelCase ? toCamelCase(name, dialect) : name;
    const value = rowValueOf(field, dialect, options);
    const hidden = members.get(key)?.field;
    if (hidden) {
      const clash = `CamelCasePlugin turns both ${label(hidden)} and ${label(field)} into ${quoted(key)}`;
      warn("name-conflict", `${clash}, and a row holds only the last.`);
    }
    if (value.type === "unknown" && !field.customType) {
      const override = `models.${row.className}.fields[${quoted(name)}].type`;
      warn(
        "unknown-type",
        `What the driver gives for ${label(field)} is unknown. Set ${override}.`,
      );
    }
    members.set(key, { key, field, value });
  }
  return [...members.values()];
}
